#include "server/commands/progress_bar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

namespace gls::server {

constexpr std::string_view kWipeLine = "\r\x1b[K";

ProgressBar::~ProgressBar() {
  if (drawn_) console_.err << kWipeLine << std::flush;
}

void ProgressBar::draw(const Progress::Step& step) {
  constexpr std::size_t kWidth = 24;
  if (!console_.errIsTerminal || !pace_.due()) return;
  const std::size_t filled = step.total == 0 ? 0 : std::min(kWidth, kWidth * step.done / step.total);
  console_.err << fmt::format("{}[{:<{}}] {}", kWipeLine, std::string(filled, '#'), kWidth, describe(step))
               << std::flush;
  drawn_ = true;
}

}  // namespace gls::server
