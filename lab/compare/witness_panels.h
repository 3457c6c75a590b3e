// The part of the page that shows executions with forbidden outcomes, equal ones once.
#pragma once

#include <string>
#include <vector>

#include "lab/compare/experiment.h"

namespace freezevm::lab::compare {

// Draws with Graphviz. Without it, a panel says so and gives its text alone.
class WitnessPanels {
 public:
  // The findings must outlive this.
  WitnessPanels(const Findings& findings, const Watcher& watcher);

  // Gives the id to link to.
  std::string addWithout(const Row& row, const std::string& barrier, const Witness& witness);

  // Those on processors in use come first, and the very first is unfolded.
  std::string renderForbidden();
  std::string renderWithoutBarriers();

 private:
  struct Panel {
    const Witness* witness;
    std::vector<std::string> placements;  // The first is the one that is drawn.
    std::vector<std::string> barriers;
  };

  std::string render(const Panel& panel, const std::string& id, bool open);
  std::string renderExecution(const check::Explanation& explanation);

  const Findings& findings_;
  const Watcher& watcher_;
  std::vector<Panel> forbidden_;
  std::vector<Panel> without_;
  size_t pictures_ = 0;
};

}  // namespace freezevm::lab::compare
