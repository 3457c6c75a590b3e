// Arrows leave and meet boxes at their sides, and so stay in the gaps between columns and rows.
#include "lab/check/witness/layout.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace freezevm::lab::check {
namespace {

constexpr double kLabelHeight = 14;
constexpr int kSamplesPerSegment = 40;

struct Box {
  Spot centre;
  double width = 0;
  double height = 0;

  bool overlaps(const Box& other) const {
    return 2 * std::abs(centre.x - other.centre.x) < width + other.width &&
           2 * std::abs(centre.y - other.centre.y) < height + other.height;
  }
};

// A step stands below the one before it and, as far as that can be, level with the write it sees.
std::vector<size_t> rowsOf(const Witness& witness) {
  std::vector<size_t> rows(witness.steps.size());
  const auto settle = [&](bool followsReads) {
    for (size_t round = 0; round <= rows.size(); round++) {
      bool moved = false;
      for (const auto& [from, to, relation] : witness.edges) {
        const bool isPo = relation == Relation::Po;
        if (!isPo && !(followsReads && (relation == Relation::Rf || relation == Relation::Hb))) {
          continue;
        }
        const size_t wanted = rows[from] + (isPo ? 1 : 0);
        moved |= rows[to] < wanted;
        rows[to] = std::max(rows[to], wanted);
      }
      if (!moved) return true;
    }
    return false;
  };
  if (settle(true)) return rows;
  std::ranges::fill(rows, 0);  // Load buffering is a cycle.
  settle(false);
  return rows;
}

// Adds a segment that leaves and arrives level.
void sweepTo(std::vector<Spot>& curve, Spot end) {
  const Spot start = curve.back();
  const double lead = (end.x - start.x) / 3;
  curve.insert(curve.end(), {{start.x + lead, start.y}, {end.x - lead, end.y}, end});
}

std::vector<Spot> samplesOf(const std::vector<Spot>& curve) {
  std::vector<Spot> samples;
  for (size_t first = 0; first + 3 < curve.size(); first += 3) {
    for (int i = 0; i <= kSamplesPerSegment; i++) {
      const double t = static_cast<double>(i) / kSamplesPerSegment;
      const double s = 1 - t;
      const double weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
      Spot& sample = samples.emplace_back();
      for (size_t k = 0; k < 4; k++) {
        sample.x += weights[k] * curve[first + k].x;
        sample.y += weights[k] * curve[first + k].y;
      }
    }
  }
  return samples;
}

}  // namespace

Layout::Layout(const Witness& witness, double left, double boxWidth)
    : witness_(witness), left_(left), boxWidth_(boxWidth), rows_(rowsOf(witness)) {}

double Layout::columnAt(size_t thread) const {
  return left_ + boxWidth_ / 2 + static_cast<double>(thread) * (boxWidth_ + kColumnGap);
}

Spot Layout::centreOf(size_t step) const {
  return {columnAt(columnOf(step)), -kRowPitch * static_cast<double>(rows_[step])};
}

double Layout::bottom() const {
  return -kRowPitch * static_cast<double>(rows_.empty() ? 0 : std::ranges::max(rows_) + 1);
}

bool Layout::isStraightDown(const Arrow& arrow) const {
  return columnOf(arrow.from) == columnOf(arrow.to) && arrow.to == arrow.from + 1;
}

// -1 for the left side of the step's box, and 1 for the right.
double Layout::sideOf(const Arrow& arrow, size_t step) const {
  const size_t other = columnOf(step == arrow.from ? arrow.to : arrow.from);
  if (other == columnOf(step)) return other == 0 ? -1 : 1;
  return other < columnOf(step) ? -1 : 1;
}

// The arrows at one side of a box share it out, in the order of their other ends.
Spot Layout::portOf(const std::vector<Arrow>& arrows, const Arrow& arrow, size_t step) const {
  const auto orderOf = [&](const Arrow& each) {
    return std::pair(rows_[each.from == step ? each.to : each.from], &each);
  };
  double above = 0;
  double count = 0;
  for (const Arrow& each : arrows) {
    if ((each.from != step && each.to != step) || isStraightDown(each)) continue;
    if (sideOf(each, step) != sideOf(arrow, step)) continue;
    count++;
    if (orderOf(each) < orderOf(arrow)) above++;
  }
  const Spot centre = centreOf(step);
  return {centre.x + sideOf(arrow, step) * boxWidth_ / 2,
          centre.y + kBoxHeight * (0.5 - (above + 1) / (count + 1))};
}

std::vector<Spot> Layout::curveOf(const std::vector<Arrow>& arrows, const Arrow& arrow) const {
  if (isStraightDown(arrow)) {
    const Spot top = {centreOf(arrow.from).x, centreOf(arrow.from).y - kBoxHeight / 2};
    const Spot end = {top.x, centreOf(arrow.to).y + kBoxHeight / 2};
    return {top, {top.x, top.y - 1}, {end.x, end.y + 16}, end};
  }
  const Spot start = portOf(arrows, arrow, arrow.from);
  const Spot end = portOf(arrows, arrow, arrow.to);
  const double side = sideOf(arrow, arrow.from);
  if (columnOf(arrow.from) == columnOf(arrow.to)) {
    const double bulge = start.x + side * std::min(40 + std::abs(end.y - start.y) / 6, 110.0);
    return {start, {bulge, start.y}, {bulge, end.y}, end};
  }
  std::vector<Spot> curve = {start};
  if (std::abs(end.x - start.x) > kColumnGap + 1) {
    // It crosses the columns between two rows, in one of a few lanes.
    const double lane = static_cast<double>((&arrow - arrows.data()) % 4) * 5 - 7.5;
    const double y = centreOf(arrow.from).y + (end.y > start.y ? 1 : -1) * kRowPitch / 2 + lane;
    sweepTo(curve, {start.x + side * kColumnGap, y});
    sweepTo(curve, {end.x - side * kColumnGap, y});
  }
  sweepTo(curve, end);
  return curve;
}

// The arrows before this one have their labels already.
Spot Layout::labelOf(const std::vector<Arrow>& arrows, size_t index) const {
  const Arrow& arrow = arrows[index];
  std::vector<Box> taken;
  std::vector<Spot> crossings;
  for (size_t step = 0; step < rows_.size(); step++) {
    taken.push_back({centreOf(step), boxWidth_, kBoxHeight});
  }
  for (size_t i = 0; i < arrows.size(); i++) {
    if (i < index) taken.push_back({arrows[i].label, arrows[i].labelWidth, kLabelHeight});
    const std::vector<Spot> samples = i == index ? std::vector<Spot>() : samplesOf(arrows[i].curve);
    crossings.insert(crossings.end(), samples.begin(), samples.end());
  }

  // On the arrow, or else beside it, and best at its middle.
  const std::vector<Spot> along = samplesOf(arrow.curve);
  const double aside = arrow.labelWidth / 2 + 5;
  Spot best;
  double leastCost = std::numeric_limits<double>::infinity();
  for (size_t i = 0; i < along.size(); i++) {
    for (const double shift : {0.0, -aside, aside}) {
      if (shift == 0 && isStraightDown(arrow)) continue;
      const Box label{{along[i].x + shift, along[i].y}, arrow.labelWidth + 4, kLabelHeight + 2};
      const auto collisions =
          std::ranges::count_if(taken, [&](const Box& box) { return label.overlaps(box); });
      const bool isCrossed =
          std::ranges::any_of(crossings, [&](Spot spot) { return label.overlaps({spot, 2, 6}); });
      const double offCentre =
          std::abs(static_cast<double>(i) / static_cast<double>(along.size()) - 0.5);
      const double cost = 100 * static_cast<double>(collisions) + (isCrossed ? 10 : 0) +
                          (shift == 0  ? 0
                           : shift < 0 ? 1
                                       : 2) +
                          offCentre;
      if (cost >= leastCost) continue;
      leastCost = cost;
      best = label.centre;
    }
  }
  return best;
}

void Layout::place(std::vector<Arrow>& arrows) const {
  // The short ones have the least room for a label, so they choose first.
  std::ranges::stable_sort(arrows, {}, [&](const Arrow& arrow) {
    const Spot from = centreOf(arrow.from);
    const Spot to = centreOf(arrow.to);
    return std::hypot(from.x - to.x, from.y - to.y);
  });
  for (Arrow& arrow : arrows) arrow.curve = curveOf(arrows, arrow);
  for (size_t i = 0; i < arrows.size(); i++) arrows[i].label = labelOf(arrows, i);
}

}  // namespace freezevm::lab::check
