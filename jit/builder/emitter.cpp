#include "jit/builder/emitter.h"

#include <algorithm>

#include "jit/ir/fold.h"
#include "vm/class.h"

namespace freezevm::jit {
namespace {

// Facts only make the first graph smaller and more calls direct, so old ones can be forgotten.
constexpr size_t kMostFacts = 24;

void keepSharedFacts(Path& into, const Path& other) {
  for (Path::Fact& fact : into.facts)
    fact.knowledge = meet(fact.knowledge, other.about(fact.value));
  std::erase_if(into.facts, [](const Path::Fact& fact) {
    return fact.knowledge.klass == nullptr && !fact.knowledge.nonNull;
  });
}

}  // namespace

Knowledge Path::about(const Instr* value) const {
  for (const Fact& fact : facts) {
    if (fact.value == value) return fact.knowledge;
  }
  return knowledgeOf(*value);
}

void Path::learn(const Instr* value, const Knowledge& knowledge) {
  const Fact fact{value, combine(about(value), knowledge)};
  std::erase_if(facts, [value](const Fact& old) { return old.value == value; });
  if (facts.size() == kMostFacts) facts.erase(facts.begin());
  facts.push_back(fact);
}

Instr* Emitter::add(Instr* instr) {
  if (!path) return instr;
  const auto isConst = [](const Instr* arg) { return arg->isConst(); };
  if (folds_ || (instr->isPure() && std::all_of(instr->args.begin(), instr->args.end(), isConst))) {
    if (Instr* value = fold(graph, *instr)) return value;
  }
  return path.block->append(instr);
}

Instr* Emitter::narrow(Width width, Instr* value) {
  Instr* instr = make(Op::Narrow, Type::I32, {value});
  instr->width = width;
  return add(instr);
}

Instr* Emitter::select(Cond cond, Instr* a, Instr* b, Instr* ifTrue, Instr* ifFalse) {
  Instr* instr = make(Op::Select, ifTrue->type, {a, b, ifTrue, ifFalse});
  instr->cond = cond;
  return add(instr);
}

Instr* Emitter::runtime(Helper helper, Type type, std::initializer_list<Instr*> args) {
  Instr* instr = make(Op::Runtime, type, args);
  instr->helper = helper;
  return add(instr);
}

Instr* Emitter::fence(vm::Fence fence, vm::Cause cause) {
  Instr* instr = make(Op::Fence, Type::Void);
  instr->fence = fence;
  instr->cause = cause;
  return add(instr);
}

Instr* Emitter::access(Op op, Area area, Width width, Instr* base, int64_t offset) const {
  Instr* instr = make(op, op == Op::Store ? Type::Void : typeOf(width), {base, graph.i32(0)});
  instr->area = area;
  instr->width = width;
  instr->imm = offset;
  return instr;
}

Instr* Emitter::classOf(Instr* object) {
  const Knowledge known = path.about(object);
  if (known.exact) return constantOf(graph, known.klass);
  return add(access(Op::Load, Area::Header, Width::U32, object, vm::kClassOffset));
}

Instr* Emitter::lengthOf(Instr* array) {
  return add(access(Op::Load, Area::Length, Width::I32, array, vm::kLengthOffset));
}

Instr* Emitter::metadata(Instr* base, int64_t offset, Width width) {
  return add(access(Op::Load, Area::Metadata, width, base, offset));
}

void Emitter::terminate(Instr* terminator) {
  if (const Path ended = leave()) ended.block->append(terminator);
}

std::vector<Path> Emitter::fanOut(Instr* terminator, size_t count) {
  const Path from = leave();
  std::vector<Path> paths(count, from);
  if (!from) return paths;
  from.block->append(terminator);
  for (Path& to : paths) {
    to.block = graph.newBlock();
    link(from.block, to.block);
  }
  return paths;
}

Fork Emitter::branch(Cond cond, Instr* a, Instr* b, float probability) {
  if (const std::optional<bool> truth = decide(cond, a, b)) {
    return *truth ? Fork{leave(), {}} : Fork{{}, leave()};
  }
  if (cond == Cond::Equal && a->isConst()) std::swap(a, b);
  Instr* test = make(Op::Branch, Type::Void, {a, b});
  test->cond = cond;
  test->probability = probability;
  std::vector<Path> sides = fanOut(test, 2);
  sides[0].cold |= probability == 0;
  sides[1].cold |= probability == 1;
  return {std::move(sides[0]), std::move(sides[1])};
}

Fork Emitter::isNull(Instr* value, float probability) {
  if (path.about(value).nonNull) return {{}, leave()};
  Fork fork = branch(Cond::Equal, value, graph.null(), probability);
  fork.no.learn(value, {.nonNull = true});
  return fork;
}

void Emitter::join(std::vector<Path> paths) {
  std::erase_if(paths, [](const Path& each) { return !each; });
  path = paths.empty() ? Path{} : paths.front();
  if (paths.size() < 2) return;
  path.block = graph.newBlock();
  for (const Path& each : paths) {
    graph.jump(each.block, path.block, position);
    path.cold &= each.cold;
    keepSharedFacts(path, each);
  }
}

Instr* Emitter::join(std::vector<Arm> arms) {
  Instr* const any = arms.empty() ? nullptr : arms.front().value;
  std::vector<Path> paths;
  std::vector<Instr*> values;
  Knowledge knowledge;
  for (Arm& arm : arms) {
    if (!arm.path) continue;
    if (arm.value != nullptr) {
      const Knowledge here = arm.path.about(arm.value);
      knowledge = values.empty() ? here : meet(knowledge, here);
    }
    values.push_back(arm.value);
    paths.push_back(std::move(arm.path));
  }
  join(std::move(paths));
  return values.empty() ? any : merge(values, knowledge);
}

Instr* Emitter::merge(std::span<Instr* const> values, const Knowledge& knowledge) {
  Instr* first = values.front();
  bool differ = false;
  for (const Instr* value : values) {
    if (value == nullptr || value->type != first->type) return nullptr;
    differ |= value != first;
  }
  if (!differ) return first;
  Instr* phi = graph.make(Op::Phi, first->type);
  phi->args.assign(values.begin(), values.end());
  if (phi->type == Type::Ref) describe(phi, knowledge);
  return path.block->append(phi);
}

}  // namespace freezevm::jit
