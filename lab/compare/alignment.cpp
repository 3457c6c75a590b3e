// Adds one listing at a time to the rungs so far, by their heaviest common subsequence.
#include "lab/compare/alignment.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace freezevm::lab::compare {
namespace {

using LineKind = jit::Line::Kind;

// Beyond this, lines are only compared with those in the same place.
constexpr size_t kMaxTableCells = size_t{1} << 24;

std::string_view mnemonicOf(const jit::Line& line) {
  return std::string_view(line.text).substr(0, line.text.find(' '));
}

std::optional<uint32_t> branchAddress(const jit::Line& line) {
  const std::string_view mnemonic = mnemonicOf(line);
  const bool branches = mnemonic.starts_with('j') || mnemonic == "b" ||
                        mnemonic.starts_with("b.") || mnemonic.starts_with("cb") ||
                        mnemonic.starts_with("tb");
  if (line.kind != LineKind::Instruction || !branches) return std::nullopt;
  std::string_view last = std::string_view(line.text).substr(line.text.rfind(' ') + 1);
  if (last.starts_with('#')) last.remove_prefix(1);
  const bool isHex = last.starts_with("0x");
  uint32_t address = 0;
  const auto parsed =
      std::from_chars(last.data() + (isHex ? 2 : 0), last.end(), address, isHex ? 16 : 10);
  return parsed.ec == std::errc() && parsed.ptr == last.end() ? std::optional(address)
                                                              : std::nullopt;
}

// Numbers that are equal for lines that are alike, and for lines that are the same.
struct Keys {
  int alike = 0;
  int same = 0;
};

class Aligner {
 public:
  explicit Aligner(size_t listings) : listings_(listings) {}

  void add(size_t listing, const std::vector<jit::Line>& lines) {
    std::vector<Keys> keys;
    keys.reserve(lines.size());
    for (const jit::Line& line : lines) keys.push_back(keysOf(line));
    fillTable(keys);

    std::vector<Rung> rungs;
    std::vector<Keys> rungKeys;
    for (size_t old = 0, line = 0; old < rungs_.size() || line < lines.size();) {
      const bool hasBoth = old < rungs_.size() && line < lines.size();
      const bool pairs = hasBoth && pairsUp(old, line, keys[line]);
      const bool takesOld =
          pairs || (hasBoth ? best(old + 1, line) >= best(old, line + 1) : old < rungs_.size());
      rungs.push_back(takesOld ? std::move(rungs_[old]) : Rung(listings_));
      rungKeys.push_back(takesOld ? keys_[old++] : keys[line]);
      if (pairs || !takesOld) rungs.back()[listing] = &lines[line++];
    }
    rungs_ = std::move(rungs);
    keys_ = std::move(rungKeys);
  }

  std::vector<Rung> finish() && { return std::move(rungs_); }

 private:
  Keys keysOf(const jit::Line& line) {
    const auto numberOf = [&](std::string text) {
      return numbers_.emplace(std::move(text), static_cast<int>(numbers_.size())).first->second;
    };
    std::string_view stem = line.kind == LineKind::Instruction ? mnemonicOf(line) : line.text;
    if (line.kind == LineKind::Label) stem = "";
    const auto kind = static_cast<int>(line.kind);
    return {numberOf(fmt::format("{} {};{}", kind, stem, line.note)),
            numberOf(fmt::format("{} {};{}", kind, line.text, line.note))};
  }

  static uint32_t weightOf(const Keys& a, const Keys& b) {
    if (a.alike != b.alike) return 0;
    return a.same == b.same ? 3 : 2;
  }

  // The weight of the best alignment of the rungs from `old` on with the lines from `line` on.
  uint32_t best(size_t old, size_t line) const {
    return table_.empty() ? 0 : table_[old * width_ + line];
  }

  bool pairsUp(size_t old, size_t line, const Keys& keys) const {
    const uint32_t weight = weightOf(keys_[old], keys);
    return table_.empty() || (weight > 0 && best(old, line) == weight + best(old + 1, line + 1));
  }

  void fillTable(const std::vector<Keys>& keys) {
    width_ = keys.size() + 1;
    const size_t cells = (keys_.size() + 1) * width_;
    table_.assign(cells > kMaxTableCells ? 0 : cells, 0);
    for (size_t old = table_.empty() ? 0 : keys_.size(); old-- > 0;) {
      for (size_t line = keys.size(); line-- > 0;) {
        const uint32_t weight = weightOf(keys_[old], keys[line]);
        table_[old * width_ + line] =
            std::max({best(old + 1, line), best(old, line + 1), weight + best(old + 1, line + 1)});
      }
    }
  }

  size_t listings_;
  std::vector<Rung> rungs_;
  std::vector<Keys> keys_;  // Of each rung's first line.
  std::map<std::string, int> numbers_;
  std::vector<uint32_t> table_;
  size_t width_ = 0;
};

}  // namespace

std::vector<jit::Line> withLabels(const jit::Listing& listing) {
  // A slow path returns into the middle of a block, where the listing has no label.
  std::map<uint32_t, std::string> returns;
  for (const jit::Line& line : listing.lines) {
    if (const auto address = branchAddress(line); address && line.target.empty()) returns[*address];
  }
  size_t count = 0;
  for (auto& entry : returns) entry.second = fmt::format("r{}", count++);

  std::vector<jit::Line> lines;
  for (jit::Line line : listing.lines) {
    if (line.kind == LineKind::Instruction && line.offset && returns.contains(*line.offset))
      lines.push_back({.kind = LineKind::Label, .text = returns[*line.offset] + ":"});
    if (const std::optional<uint32_t> address = branchAddress(line)) {
      if (line.target.empty()) line.target = returns[*address];
      line.text.replace(line.text.rfind(' ') + 1, std::string::npos, line.target);
      if (line.note == line.target) line.note.clear();
    }
    lines.push_back(std::move(line));
  }
  return lines;
}

std::vector<Rung> align(std::span<const std::vector<jit::Line>> listings) {
  Aligner aligner(listings.size());
  for (size_t i = 0; i < listings.size(); ++i) aligner.add(i, listings[i]);
  return std::move(aligner).finish();
}

}  // namespace freezevm::lab::compare
