#include "lab/input/pattern.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <fmt/core.h>
#include <pcre2.h>

#include <array>

#include "lab/input/java_regex.h"
#include "lab/input/user_classes.h"

namespace freezevm::lab {
namespace {

constexpr uint32_t kMostMatchSteps = 5'000'000;

std::string pcreMessage(int error) {
  std::array<PCRE2_UCHAR, 256> text{};
  pcre2_get_error_message(error, text.data(), text.size());
  return reinterpret_cast<const char*>(text.data());
}

InputError unusable(std::string_view pattern, std::string_view why) {
  return InputError(
      fmt::format("'{}' is not a regular expression that can be used: {}", pattern, why));
}

}  // namespace

Pattern Pattern::ofJava(const std::string& text) {
  try {
    return {text, javaRegexAsPerl(text)};
  } catch (const std::invalid_argument& error) {
    throw unusable(text, error.what());
  }
}

Pattern::Pattern(std::string written, const std::string& perl) : written_(std::move(written)) {
  int error = 0;
  PCRE2_SIZE offset = 0;
  pcre2_code* code = pcre2_compile(reinterpret_cast<PCRE2_SPTR>(perl.data()), perl.size(),
                                   PCRE2_UTF | PCRE2_MATCH_INVALID_UTF, &error, &offset, nullptr);
  if (code == nullptr) throw unusable(written_, pcreMessage(error));
  code_ = std::shared_ptr<pcre2_code>(code, pcre2_code_free);
}

bool Pattern::matchesWhole(std::string_view subject) const {
  return matches(subject, PCRE2_ANCHORED | PCRE2_ENDANCHORED);
}

bool Pattern::matchesPart(std::string_view subject) const { return matches(subject, 0); }

bool Pattern::matches(std::string_view subject, unsigned options) const {
  const std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> data(
      pcre2_match_data_create(1, nullptr), pcre2_match_data_free);
  const std::unique_ptr<pcre2_match_context, decltype(&pcre2_match_context_free)> context(
      pcre2_match_context_create(nullptr), pcre2_match_context_free);
  pcre2_set_match_limit(context.get(), kMostMatchSteps);
  const auto* text = reinterpret_cast<PCRE2_SPTR>(subject.empty() ? "" : subject.data());
  const int result = pcre2_match(static_cast<pcre2_code*>(code_.get()), text, subject.size(), 0,
                                 options, data.get(), context.get());
  if (result >= 0 || result == PCRE2_ERROR_NOMATCH) return result >= 0;
  const bool tooSlow = result == PCRE2_ERROR_MATCHLIMIT;
  throw unusable(written_, tooSlow ? fmt::format("it takes too many steps on '{}'", subject)
                                   : pcreMessage(result));
}

}  // namespace freezevm::lab
