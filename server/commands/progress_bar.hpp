#pragma once

#include "analysis/base/progress.hpp"
#include "server/commands/command.hpp"
#include "server/pace.hpp"

namespace gls::server {

/// Shows slow work on standard error if that is a terminal, and wipes the line when it goes.
class ProgressBar {
 public:
  explicit ProgressBar(const Console& console) : console_(console) {}
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  const Progress& progress() const { return progress_; }

 private:
  void draw(const Progress::Step& step);

  const Console& console_;
  Pace pace_;
  bool drawn_ = false;
  Progress progress_{[this](const Progress::Step& step) { draw(step); }};
};

}  // namespace gls::server
