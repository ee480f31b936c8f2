#pragma once

#include <cstdio>
#include <string>
#include <vector>

/// What is done differently on each system.
namespace gls::server {

/// Makes the standard streams pass UTF-8 and line ends unchanged, and tunes the allocator.
void prepareProcess();
/// For a thread that is about to analyse: faulting in its memory page by page is a fifth of opening a large
/// file.
void preferHugePages();
bool isTerminal(std::FILE* stream);
/// In UTF-8, without the program's name.
std::vector<std::string> argumentsOf(int count, char** words);

}  // namespace gls::server
