#include "lab/profile/page.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "lab/profile/report.h"
#include "lab/report/html.h"
#include "lab/report/markup.h"

namespace freezevm::lab::profile {
namespace {

constexpr double kNarrowestBox = 0.004;  // Of the picture's width.
constexpr size_t kMostMethods = 20;

constexpr std::string_view kProfileStyle = R"css(
.allocation { --hue: #7fb0e6 } .freeze { --hue: #f0964b } .runtime { --hue: #b79fdb }
.reader { --hue: #6cc5a1 } .plan { --hue: #e6c84f } .program { --hue: #e58a9b }
.key { margin: 8px 0; color: var(--soft); font-size: 13px }
.key span { margin-right: 14px; white-space: nowrap }
.key span::before { content: ""; display: inline-block; width: 11px; height: 11px; margin-right: 5px; border-radius: 3px; background: var(--hue) }
.bars { display: grid; grid-template-columns: auto 1fr auto; gap: 8px 14px; align-items: center; padding: 14px; font-size: 14px }
.bars output { text-align: right; font-variant-numeric: tabular-nums }
.bar { display: flex; height: 22px }
.bar i { background: var(--hue) }
.icicle { padding: 10px; font: 11.5px/20px var(--mono) }
.icicle div { display: flex; flex-wrap: wrap; align-content: flex-start; align-items: flex-start; min-width: 0 }
.icicle p { flex: 0 0 100%; height: 21px; min-width: 0; margin: 0; text-indent: 4px; overflow: hidden; white-space: nowrap; background: var(--hue, #e6ebf3); box-shadow: inset -1px -1px #fff }
.icicle p { container-type: inline-size }
@container (max-width: 34px) { .icicle span { display: none } }
.icicle .rest { background: var(--ground); color: var(--soft) }
.icicle p:hover { filter: brightness(.9) }
.heat td { background: linear-gradient(to left, #fbe0c6 var(--part, 0%), transparent 0); overflow-wrap: anywhere }
.heat td.right, .sites td:nth-child(-n+4) { white-space: nowrap }
.sites td:nth-child(n+5), .heat td:first-child { font: 12px/1.5 var(--mono); overflow-wrap: anywhere }
details { margin: 8px 0 }
)css";

double percentOf(uint64_t part, uint64_t whole) {
  return whole == 0 ? 0 : 100 * static_cast<double>(part) / static_cast<double>(whole);
}

uint64_t largestTotal(std::span<const Row> rows) {
  uint64_t most = 0;
  for (const Row& row : rows) most = std::max(most, row.total());
  return most;
}

std::string renderKey(std::span<const Row> rows) {
  std::string html;
  for (const vm::Cause cause : kShownCauses) {
    if (std::ranges::none_of(rows, [cause](const Row& row) { return row.of(cause) > 0; })) continue;
    html += fmt::format("<span class=\"{0}\">{0}</span>", nameOf(cause));
  }
  return fmt::format("<p class=\"key\">{}</p>\n", html);
}

std::string renderBars(std::span<const Row> rows) {
  const uint64_t most = largestTotal(rows);
  std::string html;
  for (const Row& row : rows) {
    html += fmt::format("<b>{}</b><div class=\"bar\">", escapeXml(row.label));
    for (const vm::Cause cause : kShownCauses) {
      if (row.of(cause) == 0) continue;
      html +=
          fmt::format(R"(<i class="{0}" style="width:{1:.2f}%" title="{0}: {2}"></i>)",
                      nameOf(cause), percentOf(row.of(cause), most), withThousands(row.of(cause)));
    }
    html += fmt::format("</div><output>{}</output>\n",
                        row.failure.empty() ? withThousands(row.total()) : "failed");
  }
  return fmt::format("<div class=\"card bars\">{}</div>\n{}", html, renderKey(rows));
}

// A package, a method, or at a leaf the barriers of one cause.
struct Box {
  std::string name;
  std::string_view style;
  uint64_t count = 0;
  std::vector<Box> inside;

  Box& add(std::string_view child, std::string_view childStyle, uint64_t more) {
    auto found = std::ranges::find(inside, child, &Box::name);
    if (found == inside.end()) found = inside.insert(found, {std::string(child), childStyle});
    found->count += more;
    return *found;
  }
};

// An id does not tell a package from a class, so this goes by the capitals.
std::string_view packageOf(std::string_view method) {
  size_t end = 0;
  for (size_t dot = method.find('.'); dot < method.rfind('.'); dot = method.find('.', end)) {
    if (method[end] >= 'A' && method[end] <= 'Z') break;
    end = dot + 1;
  }
  return method.substr(0, end);
}

Box boxesOf(const Row& row) {
  Box all{.count = row.total()};
  for (const Site& site : row.sites) {
    const std::string_view package = packageOf(site.stack.front());
    Box* box = &all;
    if (!package.empty()) box = &all.add(package.substr(0, package.size() - 1), "", site.count);
    for (const std::string& method : site.stack) {
      box = &box->add(std::string_view(method).substr(packageOf(method).size()), "", site.count);
    }
    box->add(nameOf(site.cause), nameOf(site.cause), site.count);
  }
  return all;
}

std::string renderInside(Box& box, uint64_t total, uint64_t narrowest) {
  const auto render = [&](const Box& child, std::string_view below) {
    // Rounded down, so that a full row never wraps.
    return fmt::format(
        R"html(<div style="width:{0:.3f}%"><p class="{1}" title="{2}: {3} ({4})"><span>{2}</span></p>{5}</div>)html",
        std::max(percentOf(child.count, box.count) - 0.001, 0.0), child.style,
        escapeXml(child.name), withThousands(child.count), formatShare(child.count, total), below);
  };
  std::ranges::sort(box.inside, [](const Box& a, const Box& b) {
    return std::pair(b.count, std::string_view(a.name)) <
           std::pair(a.count, std::string_view(b.name));
  });
  std::string html;
  Box rest{.style = "rest"};
  size_t others = 0;
  for (Box& child : box.inside) {
    if (child.count >= narrowest || child.inside.empty()) {
      html += render(child, renderInside(child, total, narrowest));
    } else {
      rest.count += child.count;
      ++others;
    }
  }
  rest.name = fmt::format("{} more", others);
  return others == 0 ? html : html + render(rest, "");
}

std::string renderIcicles(std::span<const Row> rows) {
  const uint64_t most = largestTotal(rows);
  if (most == 0) return "";
  std::string html = renderNote(
      {"From the top: the package, the method that ran, the calls inlined into it, and the cause. "
       "A width is a count of executed barriers, on one scale for all placements."});
  html += renderKey(rows);
  const auto narrowest = static_cast<uint64_t>(kNarrowestBox * static_cast<double>(most));
  for (const Row& row : rows) {
    if (row.sites.empty()) continue;
    Box all = boxesOf(row);
    html += fmt::format(
        "<h3>{}: {}</h3><div class=\"card icicle\"><div style=\"width:{:.2f}%\">{}</div></div>\n",
        escapeXml(row.label), withThousands(all.count), percentOf(all.count, most),
        renderInside(all, all.count, narrowest));
  }
  return html;
}

// A barrier's id and line change as a placement moves it, but it stays in the method that ran.
std::string renderMethods(std::span<const Row> rows) {
  std::map<std::string_view, std::vector<uint64_t>> byMethod;
  for (size_t i = 0; i < rows.size(); ++i) {
    for (const Site& site : rows[i].sites) {
      byMethod.try_emplace(site.stack.front(), rows.size()).first->second[i] += site.count;
    }
  }
  if (byMethod.empty()) return "";
  std::vector<std::pair<std::string_view, std::vector<uint64_t>>> hottest(byMethod.begin(),
                                                                          byMethod.end());
  const auto peak = [](const auto& method) { return std::ranges::max(method.second); };
  std::ranges::sort(hottest, [&](const auto& a, const auto& b) {
    return std::pair(peak(b), a.first) < std::pair(peak(a), b.first);
  });
  hottest.resize(std::min(hottest.size(), kMostMethods));
  std::string html = "<tr><th>method, with all that it inlines</th>";
  for (const Row& row : rows)
    html += fmt::format("<th class=\"right\">{}</th>", escapeXml(row.label));
  for (const auto& [method, counts] : hottest) {
    html += fmt::format("</tr>\n<tr><td>{}</td>", escapeXml(method));
    for (size_t i = 0; i < rows.size(); ++i) {
      html += fmt::format(R"(<td class="right" data-heading="{}" style="--part:{:.1f}%">{}</td>)",
                          escapeXml(rows[i].label), percentOf(counts[i], peak(hottest.front())),
                          withThousands(counts[i]));
    }
  }
  return fmt::format("<div class=\"card heat\"><table>{}</tr></table></div>\n", html);
}

std::string renderSites(std::span<const Row> rows, size_t top) {
  std::string html;
  for (const Row& row : rows) {
    if (row.sites.empty()) continue;
    html += fmt::format("<details{}><summary><b>{}</b>: {} of {} sites</summary>{}</details>\n",
                        html.empty() ? " open" : "", escapeXml(row.label),
                        hottestSites(row, top).size(), withThousands(row.sites.size()),
                        renderTable(siteTable(row, top), "sites"));
  }
  return html;
}

std::string headlineOf(std::span<const Row> rows) {
  const Row& first = rows.front();
  if (!first.failure.empty()) return fmt::format("The run under {} failed.", first.label);
  std::string text = fmt::format("Under {} the program executes {} barriers.", first.label,
                                 withThousands(first.total()));
  const Row* fewest = &first;
  for (const Row& row : rows) {
    const bool ranAlike = row.failure.empty() && row.exitCode == first.exitCode;
    if (ranAlike && row.total() < fewest->total()) fewest = &row;
  }
  if (fewest == &first) return text;
  return fmt::format("{} The fewest are under {}: {} of that.", text, fewest->label,
                     formatShare(fewest->total(), first.total()));
}

}  // namespace

std::string renderPage(std::string_view input, std::span<const Row> rows, size_t top) {
  std::string counts = renderBars(rows) + renderTable(causeTable(rows), "results") +
                       renderTable(instructionTable(rows), "results");
  for (const Cell& line : remarks(rows)) counts += renderNote(line);
  for (const std::string& line : legend(rows)) counts += renderNote(line);
  return renderDocument(
      {.title = fmt::format("{}: barriers executed", input),
       .command = fmt::format("freezevm profile {}", input),
       .question = "Where are the barriers?",
       .answer = {headlineOf(rows), "These are counts. Whether a placement is safe is for check."},
       .style = kProfileStyle,
       .body = renderSection("Barriers executed", counts) +
               renderSection("Where they are", renderIcicles(rows)) +
               renderSection("The hottest methods, side by side", renderMethods(rows)) +
               renderSection("The hottest sites", renderSites(rows, top))});
}

}  // namespace freezevm::lab::profile
