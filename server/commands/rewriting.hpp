#pragma once

#include "analysis/rewrite/transform.hpp"
#include "server/commands/source_file.hpp"

/// What the commands that change a file share.
namespace gls::server {

Flag writeFlag();

/// Prints the diff, or with `writeFlag` applies it. Standard input has no file to write to, so its new text
/// is printed. The notes go to standard error. With JSON, all that is printed is in one object.
///
/// The command must have `formatFlag`, `colorFlag` and `writeFlag`. Throws if the file cannot be written.
void deliverRewrite(const Invocation& invocation, const SourceFile& file, rewrite::Rewritten result);

}  // namespace gls::server
