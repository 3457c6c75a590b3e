// Where the boxes, arrows and labels of a witness's picture go. Lengths are in points, and y grows
// upwards from the first row.
#pragma once

#include <cstddef>
#include <vector>

#include "lab/check/witness/witness.h"

namespace freezevm::lab::check {

struct Spot {
  double x = 0;
  double y = 0;
};

// All the edges from one step to another.
struct Arrow {
  size_t from;
  size_t to;
  double labelWidth;
  std::vector<Spot> curve;  // Cubic Bézier segments: the start, and three spots for each.
  Spot label;               // Its centre.
};

// A column for each thread. Arrows run between the boxes, and each label lies clear of the boxes
// and the other labels, and as far as it can of the other arrows.
class Layout {
 public:
  static constexpr double kBoxHeight = 36;
  static constexpr double kRowPitch = 68;
  static constexpr double kColumnGap = 120;

  Layout(const Witness& witness, double left, double boxWidth);

  double columnAt(size_t thread) const;
  Spot centreOf(size_t step) const;
  double right() const { return columnAt(witness_.threads.size() - 1) + boxWidth_ / 2; }
  double bottom() const;

  // Fills in the curves and the labels' places.
  void place(std::vector<Arrow>& arrows) const;

 private:
  size_t columnOf(size_t step) const { return witness_.steps[step].thread; }
  bool isStraightDown(const Arrow& arrow) const;
  double sideOf(const Arrow& arrow, size_t step) const;
  Spot portOf(const std::vector<Arrow>& arrows, const Arrow& arrow, size_t step) const;
  std::vector<Spot> curveOf(const std::vector<Arrow>& arrows, const Arrow& arrow) const;
  Spot labelOf(const std::vector<Arrow>& arrows, size_t index) const;

  const Witness& witness_;
  double left_;
  double boxWidth_;
  std::vector<size_t> rows_;
};

}  // namespace freezevm::lab::check
