#pragma once

namespace gls::server {

/// Ends this process, with status 1, within a second of the end of the process `id`. Nothing is finished
/// first: nobody is left to read it, and a write to a pipe that outlived the editor may block for ever.
///
/// Does nothing if there is no such process now, since a server in a container cannot see its editor.
void exitWithProcess(int id);

}  // namespace gls::server
