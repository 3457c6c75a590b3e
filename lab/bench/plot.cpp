// Draws benchmark results as horizontal bars with their confidence intervals.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "lab/bench/bench_report.h"
#include "lab/report/markup.h"

namespace freezevm::lab {
namespace {

// Okabe and Ito's palette, which readers with any colour vision can tell apart.
constexpr std::array kColours = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                 "#56b4e9", "#d55e00", "#8c8c8c"};

constexpr double kMargin = 16;
constexpr double kCharacterWidth = 7.3;  // Of the monospaced font, at 12 pixels.
constexpr double kRowHeight = 17;
constexpr double kGroupGap = 7;
constexpr double kHeaderHeight = 62;
constexpr double kBarsWidth = 380;
// Benchmarks further apart than this get a scale each, or the quick ones would be invisible.
constexpr double kMaxSharedRange = 100;

using Group = std::vector<const BenchResult*>;

struct Bar {
  double value = 0;
  double error = 0;
  std::string caption;
};

// The step of 1, 2 or 5 times a power of ten that divides `extent` into at most 6 parts.
double tickStep(double extent) {
  double power = std::pow(10, std::floor(std::log10(extent / 6)));
  for (double factor : {1, 2, 5}) {
    if (factor * power * 6 >= extent) return factor * power;
  }
  return 10 * power;
}

double widthOf(std::string_view text) { return kCharacterWidth * static_cast<double>(text.size()); }

class Plot {
 public:
  explicit Plot(std::span<const BenchResult> results)
      : timed_(std::ranges::any_of(results,
                                   [](const BenchResult& each) { return each.time.has_value(); })) {
    for (const BenchResult& result : results) {
      if (groups_.empty() || groups_.back().front()->name != result.name) groups_.emplace_back();
      groups_.back().push_back(&result);
      nameWidth_ = std::max(nameWidth_, widthOf(result.name));
      labelWidth_ = std::max(labelWidth_, widthOf(result.configuration.label));
      captionWidth_ = std::max(captionWidth_, widthOf(barOf(result).caption));
    }
  }

  std::string draw() {
    double largest = 0;
    double smallest = INFINITY;
    for (const Group& group : groups_) {
      largest = std::max(largest, extentOf(group));
      if (extentOf(group) > 0) smallest = std::min(smallest, extentOf(group));
    }
    bool shared = largest <= smallest * kMaxSharedRange;
    double y = kHeaderHeight;
    for (const Group& group : groups_)
      y = drawGroup(group, y, shared ? largest : extentOf(group)) + kGroupGap;
    std::string bars = std::exchange(svg_, {});
    if (shared && largest > 0) drawAxis(largest, y);

    std::string title =
        timed_ ? fmt::format("Nanoseconds per operation, with {:.0f}% confidence intervals",
                             100 * kConfidence)
               : "AArch64 barrier instructions per operation";
    if (!shared) title += " (each benchmark to its own scale)";
    text(kMargin, kMargin + 10, title, "font-weight='bold'");
    double width = std::max(barsLeft() + kBarsWidth + captionWidth_, widthOf(title)) + 2 * kMargin;
    return fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='{0:.0f}' height='{1:.0f}' "
        "viewBox='0 0 {0:.0f} {1:.0f}' font-family='monospace' font-size='12' fill='#222'>\n"
        "<title>{2}</title>\n<rect width='100%' height='100%' fill='#fff'/>\n{3}{4}</svg>\n",
        width, y + kMargin, title, svg_, bars);
  }

 private:
  double barsLeft() const { return 2 * kMargin + nameWidth_ + labelWidth_ + kCharacterWidth; }

  Bar barOf(const BenchResult& result) const {
    if (result.time) {
      Bar bar{result.time->mean, result.time->error, formatTime(result)};
      if (const auto& comparison = result.comparison) {
        bar.caption += comparison->difference == Difference::NotMeasurable
                           ? fmt::format(", {}", nameOf(comparison->difference))
                           : fmt::format(", {:.2f}×", comparison->ratio);
      }
      return bar;
    }
    if (timed_ || !result.counts)
      return {.caption = result.failure.empty() ? "not measured" : "failed"};
    double count = result.counts->aarch64Instructions();
    return {.value = count, .caption = fmt::format("{:.2f}", count)};
  }

  // An interval wider than the bar itself is cut off, so that it cannot shrink the others.
  static double reachOf(const Bar& bar) { return bar.value + std::min(bar.error, bar.value); }

  double extentOf(const Group& group) const {
    double extent = 0;
    for (const BenchResult* result : group) extent = std::max(extent, reachOf(barOf(*result)));
    return extent;
  }

  double drawGroup(const Group& group, double y, double extent) {
    double scale = extent > 0 ? kBarsWidth / extent : 0;
    text(kMargin, y + 12, group.front()->name);
    for (size_t i = 0; i < group.size(); ++i, y += kRowHeight) {
      Bar bar = barOf(*group[i]);
      text(barsLeft() - kCharacterWidth, y + 12, group[i]->configuration.label,
           "text-anchor='end' fill='#666'");
      svg_ += fmt::format("<rect x='{:.1f}' y='{:.1f}' width='{:.1f}' height='{}' fill='{}'/>\n",
                          barsLeft(), y + 1, bar.value * scale, kRowHeight - 3,
                          kColours[i % kColours.size()]);
      double low = barsLeft() + std::max(bar.value - bar.error, 0.0) * scale;
      double high = barsLeft() + reachOf(bar) * scale;
      if (bar.error > 0) {
        svg_ +=
            fmt::format("<path d='M{:.1f} {:.1f}v8m0-4H{:.1f}m0-4v8' stroke='#222' fill='none'/>\n",
                        low, y + 4, high);
      }
      text(high + kCharacterWidth, y + 12, bar.caption);
    }
    return y;
  }

  void drawAxis(double extent, double bottom) {
    double step = tickStep(extent);
    for (int tick = 0; tick * step <= extent; ++tick) {
      double x = barsLeft() + tick * step / extent * kBarsWidth;
      svg_ += fmt::format("<path d='M{:.1f} {}V{:.1f}' stroke='#e4e4e4'/>\n", x, kHeaderHeight - 6,
                          bottom);
      text(x, kHeaderHeight - 11, fmt::format("{:g}", tick * step),
           "text-anchor='middle' fill='#666'");
    }
  }

  void text(double x, double y, std::string_view content, std::string_view attributes = {}) {
    svg_ += fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", x, y, attributes,
                        escapeXml(content));
  }

  bool timed_;
  std::vector<Group> groups_;
  double nameWidth_ = 0;
  double labelWidth_ = 0;
  double captionWidth_ = 0;
  std::string svg_;
};

}  // namespace

std::string plotResults(std::span<const BenchResult> results) { return Plot(results).draw(); }

}  // namespace freezevm::lab
