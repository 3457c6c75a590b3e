// The style sheet of the page.
#pragma once

#include <string_view>

namespace freezevm::lab::compare {

inline constexpr std::string_view kPageStyle = R"css(
:root {
  --ink: #18212f; --soft: #5b6779; --rule: #dfe4ec; --ground: #f5f7fa; --accent: #1f5fbf;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
* { box-sizing: border-box }
body {
  margin: 0; background: var(--ground); color: var(--ink);
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
}
body > header { background: #13233d; color: #fff; padding: 28px 0 26px }
body > header > *, main { max-width: 1280px; margin: 0 auto; padding: 0 24px }
body > header small { display: block; color: #9db8e0; font: 13px var(--mono); overflow-wrap: anywhere }
body > header p { color: #d9e4f5 }
body > header p:first-of-type { color: #fff; font-size: 18px; font-weight: 600 }
h1 { font-size: 28px; letter-spacing: -.02em; padding-block: 6px !important }
h2 { font-size: 21px; letter-spacing: -.01em; margin: 36px 0 12px }
h3 { font-size: 14px; margin: 20px 0 8px; overflow-wrap: anywhere }
main { padding-bottom: 64px }
code, pre { font-family: var(--mono) }
summary { cursor: pointer }
.note, .caution { color: var(--soft); font-size: 13.5px; margin: 4px 0; overflow-wrap: anywhere }
.caution { background: #fdf0d2; color: #5f4000; border-radius: 6px; padding: 6px 10px }
.card, .diff, .witness { background: #fff; border: 1px solid var(--rule); border-radius: 10px }
.card { overflow-x: auto; margin: 12px 0 }
.plot { padding: 8px; text-align: center }
svg { max-width: 100%; height: auto }

table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { padding: 6px 10px; text-align: left; font-size: 14px }
th { color: var(--soft); font-size: 12.5px; line-height: 1.25; font-weight: 600; vertical-align: bottom; min-width: 76px }
td { border-top: 1px solid var(--rule) }
td small { display: block; color: var(--soft); font-size: 11.5px; line-height: 1.3; min-width: 190px }
:is(.placements, .results) td span { white-space: nowrap }
.right { text-align: right }
.bold { font-weight: 600 }
.dim { color: var(--soft) }
.good, .warning, .bad, .remote { display: inline-block; border-radius: 6px; padding: 1px 8px; font-size: 13.5px }
.good { background: #e0f4e7; color: #14622f }
.warning { background: #fdf0d2; color: #7a5200 }
.bad { background: #fde4e2; color: #a4221a }
.remote { background: #e6ebf3 }

input[type=radio] { position: fixed; top: 0; opacity: 0; pointer-events: none }
nav { display: grid; grid-template-columns: 1fr 1fr; gap: 8px 16px; font-size: 13px }
nav > div { display: flex; flex-wrap: wrap; gap: 4px; align-items: center; align-content: start }
nav > .target-chooser { grid-column: 1 / -1 }
nav span { color: var(--soft); width: 44px }
label { background: #e6ebf3; border-radius: 6px; padding: 2px 8px; cursor: pointer }
.diff { font: 12px/1.6 var(--mono); overflow: hidden; margin-bottom: 10px; --twin: flex }
.diff div { display: grid; grid-template-columns: 1fr 1fr; column-gap: 1px; background: #eef1f6; --shared: #fff }
.diff p {
  display: none; --shown: flex; grid-row: 1; flex-wrap: wrap; align-items: baseline; gap: 0 12px;
  position: relative; min-width: 0; margin: 0; padding: 0 10px 0 36px; background: var(--mark);
  overflow-wrap: anywhere;
}
.diff p::before { content: var(--sign); position: absolute; left: 6px; color: var(--soft) }
.l { grid-column: 1; --mark: #ffe9e6; --sign: "−" }
.r { grid-column: 2; --mark: #e2f6e8; --sign: "+" }
.diff code:empty, .need, .fold { display: none }
.diff i { color: var(--soft); font-style: normal }
.diff .heads { border-bottom: 1px solid var(--rule); font: 14px/1.5 system-ui, sans-serif }
.diff .heads p { justify-content: space-between; padding: 8px 14px 8px 20px; background: #fff }
.diff .source p { color: var(--accent); padding-left: 20px }
.diff .label p { color: var(--soft); padding-left: 20px }
.diff :is(.barrier, .remark) { --shared: #fff6dd }
.diff .barrier p { box-shadow: inset 3px 0 #e59a00 }
.diff .barrier code { font-weight: 700 }
.need > * { border-radius: 5px; padding: 0 6px; font: 11.5px system-ui, sans-serif; background: #e6ebf3 }
.need a { background: #a4221a; color: #fff }
.need .spare { background: #fff; outline: 1px solid #b9c2d0 }
.fold > summary { background: var(--ground); color: var(--soft); padding: 2px 20px }

.witness { margin: 8px 0 }
.witness > summary { padding: 8px 16px; overflow-wrap: anywhere }
.witness > summary small { display: block; color: var(--soft); padding-left: 16px }
.witness > div { border-top: 1px solid var(--rule); padding: 16px; scroll-margin-top: 90px }
.witness figure { margin: 0 0 12px; text-align: center; overflow-x: auto }
.witness div summary { color: var(--soft); font-size: 13.5px; margin-bottom: 6px }
.witness pre { background: var(--ground); border-radius: 8px; font-size: 12px; margin: 0; padding: 14px; overflow-x: auto }

@media (max-width: 760px) {
  body > header > *, main { padding-inline: 12px }
  h1 { font-size: 22px }
  .plot svg { min-width: 600px }
  .witness svg { min-width: 900px }
  tr { display: grid; grid-template-columns: repeat(3, 1fr); padding: 6px 0; border-top: 1px solid var(--rule) }
  .faults tr { display: block }
  table tr:first-child, td:empty { display: none }
  tr:nth-child(2) { border: 0 }
  td, td.right { display: block; border: 0; padding: 2px 10px; text-align: left }
  td:first-child { grid-column: 1 / -1 }
  td + td::before { content: attr(data-heading); display: block; color: var(--soft); font-size: 11px }
  :is(.placements, .results) td span { white-space: normal }
  nav, .diff div { grid-template-columns: 1fr }
  .diff { --twin: none }
  .diff p { grid-area: auto }
  .diff .heads p { background: var(--mark) }
}
)css";

}  // namespace freezevm::lab::compare
