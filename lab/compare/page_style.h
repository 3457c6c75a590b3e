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
body > header { background: #13233d; color: #fff; padding: 36px 0 32px }
body > header > *, main { max-width: 1180px; margin: 0 auto; padding: 0 24px }
body > header small { display: block; color: #9db8e0; font: 13px var(--mono); overflow-wrap: anywhere }
body > header p { color: #d9e4f5; font-size: 17px }
h1 { font-size: 30px; letter-spacing: -.02em; padding-block: 6px !important }
h2 { font-size: 21px; letter-spacing: -.01em; margin: 40px 0 12px }
h3 { font-size: 14px; margin: 20px 0 8px; overflow-wrap: anywhere }
main { padding-bottom: 64px }
code, pre { font-family: var(--mono) }
.note { color: var(--soft); font-size: 13.5px; margin: 3px 0 }
.card, .pane, .witness { background: #fff; border: 1px solid var(--rule); border-radius: 10px }
.card { overflow-x: auto; margin: 12px 0 }
.plot { padding: 16px; text-align: center }
svg { max-width: 100%; height: auto }

table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { padding: 8px 18px; text-align: left }
th { color: var(--soft); font-size: 13px; font-weight: 600; white-space: nowrap }
td { border-top: 1px solid var(--rule) }
.right { text-align: right }
.bold { font-weight: 600; white-space: nowrap }
.dim { color: var(--soft) }
.good, .warning, .bad { display: inline-block; border-radius: 6px; padding: 1px 9px; font-size: 13.5px }
.good { background: #e0f4e7; color: #14622f }
.warning { background: #fdf0d2; color: #7a5200 }
.bad { background: #fde4e2; color: #a4221a }

input[type=radio] { position: fixed; top: 0; opacity: 0; pointer-events: none }
nav { display: grid; grid-template-columns: 1fr 1fr; gap: 8px 16px; font-size: 13px }
nav > div { display: flex; flex-wrap: wrap; gap: 4px; align-items: center; text-align: left }
nav > .target { grid-column: 1 / -1 }
nav span { color: var(--soft); width: 44px }
label { background: #e6ebf3; border-radius: 6px; padding: 2px 8px; cursor: pointer }
.panes { display: grid; grid-template-columns: 1fr 1fr; gap: 16px; align-items: start }
.pane { display: none; grid-row: 1; min-width: 0; overflow: hidden }
.pane header { display: flex; justify-content: space-between; padding: 8px 14px; border-bottom: 1px solid var(--rule) }
.pane header span { color: var(--soft); font-size: 13px }
.code { font: 12px/1.6 var(--mono); padding: 6px 0; overflow-x: auto }
.code p { display: flex; gap: 0 14px; flex-wrap: wrap; margin: 0; padding: 0 14px 0 28px; border-left: 3px solid transparent }
.code span { white-space: pre-wrap }
.code span:empty { display: none }
.code i { color: var(--soft); font-style: normal }
.code .source { color: var(--accent); padding-left: 11px; margin-top: 4px }
.code .label { color: var(--soft); padding-left: 11px }
.code .barrier { background: #fff1cc; border-color: #e59a00 }
.code .barrier span { font-weight: 700 }
.code .remark { background: #fffaeb; border-color: #f0d28c }
.code .barrier i, .code .remark i { color: #7a5200 }
.code summary { background: var(--ground); color: var(--soft); padding: 1px 14px; margin: 3px 0 }
summary { cursor: pointer }

.witness { margin: 10px 0 }
.witness > summary { padding: 10px 16px }
.witness > div { border-top: 1px solid var(--rule); padding: 16px }
.witness figure { margin: 0 0 12px; text-align: center }
.witness div summary { color: var(--soft); font-size: 13.5px; margin-bottom: 6px }
.witness pre { background: var(--ground); border-radius: 8px; font-size: 12px; margin: 0; padding: 14px; overflow-x: auto }
)css";

}  // namespace freezevm::lab::compare
