// Draws benchmark results: ratios as points with their intervals, and lone times or counts as bars.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "lab/bench/bench_report.h"
#include "lab/report/markup.h"

namespace freezevm::lab {
namespace {

constexpr double kMargin = 16;
constexpr double kCharacterWidth = 7.3;  // Of the monospaced font, at 12 pixels.
constexpr double kRowHeight = 20;
constexpr double kHeaderHeight = 62;
constexpr double kPlotWidth = 360;
// A ratio further from 1 than this is an arrow at the edge, so that it cannot squeeze the others.
constexpr double kLargestRatioInScale = 4;
// Times further apart than this are drawn to a logarithmic scale.
constexpr double kLargestLinearRange = 100;

// From Okabe and Ito's palette, which readers with any colour vision can tell apart.
constexpr std::string_view kBlue = "#0072b2";
constexpr std::array<std::string_view, 4> kColoursOfDifferences = {"#555", "#009e73", "#d55e00",
                                                                   "#999"};

double widthOf(std::string_view text) {
  auto starts = std::ranges::count_if(printable(text), [](char c) { return (c & 0xc0) != 0x80; });
  return kCharacterWidth * static_cast<double>(starts);
}

struct Scale {
  double low = 0;
  double high = 1;
  bool isLogarithmic = false;

  // From 0 to 1. What lies outside is at the edge.
  double placeOf(double value) const {
    value = std::clamp(value, low, high);
    if (isLogarithmic) return std::log(value / low) / std::log(high / low);
    return (value - low) / (high - low);
  }

  std::vector<double> ticks() const {
    std::vector<double> values;
    if (isLogarithmic && high / low > 3) {
      double factor = high / low > 64 ? 10 : 2;
      for (int power = std::ceil(std::log(low) / std::log(factor)); std::pow(factor, power) <= high;
           ++power) {
        values.push_back(std::pow(factor, power));
      }
      return values;
    }
    // The step of 1, 2 or 5 times a power of ten that gives at most 6 parts.
    double step = std::pow(10, std::floor(std::log10((high - low) / 6)));
    for (double factor : {2.0, 2.5, 2.0}) {
      if (step * 6 < high - low) step *= factor;
    }
    for (int tick = std::ceil(low / step); tick * step <= high; ++tick)
      values.push_back(tick * step);
    return values;
  }
};

Scale scaleOfRatios(std::span<const BenchResult> results) {
  auto isNear = [](double ratio) {
    return std::abs(std::log(ratio)) <= std::log(kLargestRatioInScale);
  };
  bool anyIsNear = std::ranges::any_of(results, [&](const BenchResult& result) {
    return result.comparison && isNear(result.comparison->ratio);
  });
  Scale scale{1 / (1 + kResolution), 1 + kResolution, true};
  for (const BenchResult& result : results) {
    if (!result.comparison || (anyIsNear && !isNear(result.comparison->ratio))) continue;
    // A very wide interval is cut off too.
    double ratio = result.comparison->ratio;
    Interval interval = result.comparison->interval.value_or(Interval{ratio, ratio});
    scale.low = std::min(scale.low, std::max(interval.low, ratio / 1.5));
    scale.high = std::max(scale.high, std::min(interval.high, ratio * 1.5));
  }
  double margin = std::pow(scale.high / scale.low, 0.04);
  return {scale.low / margin, scale.high * margin, true};
}

class Plot {
 public:
  explicit Plot(std::span<const BenchResult> results)
      : results_(results),
        showsRatios_(std::ranges::any_of(
            results, [](const BenchResult& each) { return each.comparison.has_value(); })),
        isTimed_(std::ranges::any_of(
            results, [](const BenchResult& each) { return each.time.has_value(); })),
        scale_(showsRatios_ ? scaleOfRatios(results) : scaleOfBars()) {
    // Where each benchmark has one row, its name is that row's label.
    for (size_t i = 0; i < results.size(); ++i) hasGroups_ = hasGroups_ || !startsGroup(i);
    for (const BenchResult& result : results) {
      left_ = std::max(left_, kMargin + widthOf(labelOf(result)) + 2 * kCharacterWidth);
    }
  }

  std::string draw() {
    double y = kHeaderHeight;
    for (size_t i = 0; i < results_.size(); ++i, y += kRowHeight) {
      if (hasGroups_ && startsGroup(i)) {
        text(kMargin, y + 15, results_[i].title(), "font-weight='bold'");
        y += kRowHeight;
      }
      drawRow(results_[i], y + kRowHeight / 2);
    }
    text(kMargin, kMargin + 10, title(), "font-weight='bold'");
    std::string axis = drawAxis(y);
    return fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='{0:.0f}' height='{1:.0f}' "
        "viewBox='0 0 {0:.0f} {1:.0f}' font-family='monospace' font-size='12' fill='#222'>\n"
        "<title>{2}</title>\n<rect width='100%' height='100%' fill='#fff'/>\n{3}{4}</svg>\n",
        right_ + kMargin, y + kMargin, title(), axis, svg_);
  }

 private:
  std::string title() const {
    if (!isTimed_) return "AArch64 barrier instructions per operation";
    return fmt::format(
        "{}, with {:.0f}% confidence intervals",
        showsRatios_ ? "Time as a ratio to the first row" : "Nanoseconds per operation",
        100 * kConfidence);
  }

  bool startsGroup(size_t i) const {
    return i == 0 || results_[i].title() != results_[i - 1].title();
  }

  std::string labelOf(const BenchResult& result) const {
    return hasGroups_ ? result.configuration.label : result.title();
  }

  std::optional<double> valueOf(const BenchResult& result) const {
    if (result.time) return result.time->mean;
    if (!isTimed_ && result.counts) return result.counts->aarch64Instructions();
    return std::nullopt;
  }

  Scale scaleOfBars() const {
    double least = INFINITY;
    double most = 0;
    for (const BenchResult& result : results_) {
      double value = valueOf(result).value_or(0);
      if (value > 0) least = std::min(least, value);
      most = std::max(most, value);
    }
    if (most > least * kLargestLinearRange) return {least / 2, most * 1.5, true};
    return {0, most > 0 ? most * 1.1 : 1};
  }

  double xOf(double value) const { return left_ + kPlotWidth * scale_.placeOf(value); }

  void drawRow(const BenchResult& result, double y) {
    text(left_ - 2 * kCharacterWidth, y + 4, labelOf(result), "text-anchor='end'");
    std::string caption = result.failure.empty() ? "not measured" : "failed";
    if (result.comparison) {
      caption = drawRatio(*result.comparison, y);
    } else if (showsRatios_ && result.time) {
      svg_ +=
          fmt::format("<circle cx='{:.1f}' cy='{}' r='4' fill='#fff' stroke='#222'/>\n", xOf(1), y);
      caption = formatTime(result) + " ns";
    } else if (std::optional<double> value = valueOf(result)) {
      svg_ += fmt::format("<rect x='{:.1f}' y='{}' width='{:.1f}' height='14' fill='{}'/>\n", left_,
                          y - 7, xOf(*value) - left_, kBlue);
      if (result.time && result.time->error > 0)
        drawInterval({*value - result.time->error, *value + result.time->error}, y, "#222");
      caption = result.time ? formatTime(result) : formatCount(*value);
    }
    text(left_ + kPlotWidth + 2 * kCharacterWidth, y + 4, caption);
  }

  // Gives the caption.
  std::string drawRatio(const Comparison& comparison, double y) {
    std::string_view colour = kColoursOfDifferences[static_cast<size_t>(comparison.difference)];
    double x = xOf(comparison.ratio);
    std::string caption =
        fmt::format("{:.2f}× {}", comparison.ratio, nameOf(comparison.difference));
    if (comparison.ratio < scale_.low || comparison.ratio > scale_.high) {
      svg_ += fmt::format("<path d='M{:.1f} {}l{} -6v12z' fill='{}'/>\n", x, y,
                          comparison.ratio > 1 ? -12 : 12, colour);
      return caption + " (off the scale)";
    }
    if (comparison.interval) drawInterval(*comparison.interval, y, colour);
    svg_ += fmt::format("<circle cx='{:.1f}' cy='{}' r='4' fill='{}'/>\n", x, y, colour);
    return caption;
  }

  // An end that is cut off has no bar across it.
  void drawInterval(const Interval& interval, double y, std::string_view colour) {
    std::string path = fmt::format("M{:.1f} {}H{:.1f}", xOf(interval.low), y, xOf(interval.high));
    for (double end : {interval.low, interval.high}) {
      if (end >= scale_.low && end <= scale_.high)
        path += fmt::format("M{:.1f} {}v10", xOf(end), y - 5);
    }
    svg_ += fmt::format("<path d='{}' stroke='{}' stroke-width='1.5'/>\n", path, colour);
  }

  // Gives the lines, which go behind all else.
  std::string drawAxis(double bottom) {
    std::string lines;
    for (double tick : scale_.ticks()) {
      bool isBase = showsRatios_ && std::abs(tick - 1) < 1e-9;
      lines += fmt::format("<path d='M{:.1f} {}V{}' stroke='{}'/>\n", xOf(tick), kHeaderHeight - 4,
                           bottom, isBase ? "#888" : "#e4e4e4");
      text(xOf(tick), kHeaderHeight - 10, fmt::format("{:g}{}", tick, showsRatios_ ? "×" : ""),
           "text-anchor='middle' fill='#666'");
    }
    return lines;
  }

  void text(double x, double y, std::string_view content, std::string_view attributes = {}) {
    if (!attributes.starts_with("text-anchor")) right_ = std::max(right_, x + widthOf(content));
    svg_ += fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", x, y, attributes,
                        escapeXml(content));
  }

  std::span<const BenchResult> results_;
  bool showsRatios_;
  bool isTimed_;
  Scale scale_;
  bool hasGroups_ = false;
  double left_ = 0;
  double right_ = 0;
  std::string svg_;
};

}  // namespace

std::string plotResults(std::span<const BenchResult> results) { return Plot(results).draw(); }

}  // namespace freezevm::lab
