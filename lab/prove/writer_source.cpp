#include "lab/prove/writer_source.h"

#include <fmt/core.h>

#include <map>

namespace freezevm::lab::prove {
namespace {

class JavaText {
 public:
  JavaText(const std::string& name, const Actions& writer) : name_(name), writer_(writer) {
    Method write{.test = "", .depth = 2};
    if (contains(writer, Act::Construct)) write.add("Object box = null;");
    print(writer, write);
    const Act last = writer.back().kind;
    if (last != Act::Return && last != Act::Throw) write.add("return node;");
    classes_ += fmt::format("    Object write(Node node) {{\n{}    }}\n", write.text);
  }

  const std::string& writerAlone() const { return classes_; }

  std::string test(const Reader& reader) const {
    std::string text = fmt::format(
        "import org.openjdk.jcstress.annotations.*;\n"
        "import org.openjdk.jcstress.infra.results.*;\n\n"
        "@JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)\n"
        "public class {} {{\n"
        "    static class Node {{ Object ref; int value; }}\n\n"
        "    Node first = new Node();\n"
        "    Object shared, result;\n",
        name_);
    if (contains(writer_, Act::Branch))
      text += fmt::format("    boolean flag = {};\n", reader.flag);
    if (contains(writer_, Act::Loop)) text += "    int turns = 2;\n";
    if (contains(writer_, Act::Throw)) {
      text += "    RuntimeException failure = new RuntimeException();\n";
    }
    if (contains(writer_, Act::PassBox) || contains(writer_, Act::PassNode)) {
      text +=
          "    int depth = 2;\n\n"
          "    // The recursion keeps the store from being inlined.\n"
          "    void pass(Object object) { if (depth-- > 0) pass(object); else shared = object; }\n";
    }
    const char* call = contains(writer_, Act::Throw, false)
                           ? "try { result = write(first); } catch (RuntimeException e) {}"
                           : "result = write(first);";
    return text + fmt::format(
                      "\n{}\n    @Actor public void writer() {{ {} }}\n\n"
                      "    @Actor public void reader(I_Result r) {{\n{}    }}\n}}\n",
                      classes_, call, bodyOf(reader));
  }

 private:
  struct Method {
    std::string test;  // How it names a field of the test.
    size_t depth;
    std::string text;
    int counters = 0;

    void add(const std::string& line) { text += std::string(4 * depth, ' ') + line + "\n"; }
  };

  void print(const Actions& actions, Method& method) {
    for (const Action& action : actions) print(action, method);
  }

  void print(const Action& action, Method& method) {
    const std::string& test = method.test;
    const auto printBlock = [&](const std::string& opening, const std::string& closing) {
      method.add(opening);
      ++method.depth;
      print(action.body, method);
      --method.depth;
      method.add(closing);
    };
    switch (action.kind) {
      case Act::StoreFinal: return method.add("f = node;");
      case Act::PublishBox: return method.add(test + "shared = box;");
      case Act::PublishNode: return method.add(test + "shared = node;");
      case Act::Link: return method.add("node.ref = box;");
      case Act::StorePlain: return method.add("node.value = 42;");
      case Act::Allocate: return method.add("node = new Node();");
      case Act::StoreArray: return method.add("node.ref = new Object[] {box};");
      case Act::PassBox: return method.add(test + "pass(box);");
      case Act::PassNode: return method.add(test + "pass(node);");
      case Act::Return: return method.add("return box;");
      case Act::Throw: return method.add(fmt::format("throw {}failure;", test));
      case Act::Branch: return printBlock(fmt::format("if ({}flag) {{", test), "}");
      case Act::Loop: {
        const std::string counter = fmt::format("left{}", ++method.counters);
        method.add(fmt::format("int {} = {}turns;", counter, test));
        return printBlock("do {", fmt::format("}} while (--{} > 0);", counter));
      }
      case Act::Construct: {
        const std::string call = fmt::format("box = new {}({}, node);", printBox(action),
                                             test.empty() ? "this" : "test");
        if (!contains(action.body, Act::Throw, false)) return method.add(call);
        return method.add(fmt::format("try {{ {} }} catch (RuntimeException e) {{}}", call));
      }
    }
  }

  std::string printBox(const Action& construction) {
    std::string name = boxes_.empty() ? "Box" : fmt::format("Box{}", boxes_.size() + 1);
    boxes_[&construction] = name;
    Method constructor{.test = "test.", .depth = 3};
    print(construction.body, constructor);
    if (constructor.text.find("box") != std::string::npos) {
      constructor.text.insert(0, "            Object box = this;\n");
    }
    classes_ += fmt::format(
        "    static class {0} {{\n        final Node f;\n\n"
        "        {0}({1} test, Node node) {{\n{2}        }}\n    }}\n\n",
        name, name_, constructor.text);
    return name;
  }

  std::string bodyOf(const Reader& reader) const {
    Method method{.depth = 2};
    method.add("r.r1 = -1;");
    std::string next = reader.startsAtResult ? "result" : "shared";
    std::string variable;
    for (char letter = 'a'; const Reader::Hop& hop : reader.hops) {
      const bool isArray = hop.madeBy == Act::StoreArray;
      std::string type = isArray ? "Object[]" : "Node";
      if (hop.madeBy == Act::Construct) type = boxes_.at(hop.construction);
      variable = letter++;
      method.add(fmt::format("if (!({} instanceof {} {})) return;", next, type, variable));
      next = variable + (isArray ? "[0]" : ".ref");
    }
    if (reader.subject == jit::Proof::Subject::Allocation) {
      method.add("r.r1 = 1;");
    } else if (reader.subject == jit::Proof::Subject::Referent) {
      method.add(fmt::format("Node referent = {}.f;", variable));
      method.add("r.r1 = referent == null ? 0 : referent.value;");
    } else {
      method.add(fmt::format("r.r1 = {}.f == null ? 0 : 1;", variable));
    }
    return method.text;
  }

  const std::string& name_;
  const Actions& writer_;
  std::string classes_;
  std::map<const Action*, std::string> boxes_;
};

}  // namespace

std::string javaSourceOf(const std::string& name, const Actions& writer, const Reader* reader) {
  const JavaText text(name, writer);
  return reader != nullptr ? text.test(*reader) : text.writerAlone();
}

}  // namespace freezevm::lab::prove
