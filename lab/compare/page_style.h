// What the page adds to the common style sheet.
#pragma once

#include <string_view>

namespace freezevm::lab::compare {

inline constexpr std::string_view kPageStyle = R"css(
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
  .plot svg { min-width: 600px }
  .witness svg { min-width: 900px }
  nav, .diff div { grid-template-columns: 1fr }
  .diff { --twin: none }
  .diff p { grid-area: auto }
  .diff .heads p { background: var(--mark) }
}
)css";

}  // namespace freezevm::lab::compare
