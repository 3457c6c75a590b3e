// One function for each form of input.
#include "cli/input/input.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "bytecode/descriptor.h"
#include "bytecode/jar.h"
#include "cli/files.h"
#include "cli/input/class_files.h"
#include "cli/input/class_name.h"
#include "cli/input/javac.h"
#include "cli/input/project.h"
#include "cli/input/source.h"
#include "cli/terminal.h"
#include "cli/usage_error.h"
#include "lab/api/api.h"
#include "vm/loading/class_library.h"

namespace freezevm::cli {
namespace {

namespace fs = std::filesystem;

bool isProgramSource(const std::string& path) {
  return fs::path(path).stem() != "module-info" && !isGeneratedHarness(path);
}

bool isLitmusTest(const Source& source) { return source.outline.words.contains("JCStressTest"); }

// A unit test is none of our business, and needs a framework that may not be at hand.
bool hasEntryPoint(const Source& source) {
  return isLitmusTest(source) || source.outline.words.contains("Benchmark") ||
         source.text.find("void main(") != std::string::npos;
}

// Whether each source that must be compiled has a class file that is no older.
bool isBuilt(const Project& project, const std::vector<Source>& sources) {
  return std::ranges::all_of(sources, [&](const Source& source) {
    if (source.isOptional || source.outline.types.empty()) return true;
    return std::ranges::any_of(project.classFolders, [&](const fs::path& folder) {
      const fs::path file =
          folder / source.outline.package / (source.outline.types.front() + ".class");
      return pathExists(file) && fs::last_write_time(file) >= fs::last_write_time(source.path);
    });
  });
}

// The build files do not show every dependency: Gradle's may name them through a catalog.
bool lacksPackage(std::string_view complaintsOfJavac) {
  return complaintsOfJavac.find(" does not exist\n") != std::string_view::npos;
}

// Empty unless the JDK has the class.
std::string moduleOfJdk(const std::string& name) {
  if (!bytecode::isValidClassName(name) || !vm::findJdk()) return "";
  const vm::ClassLibrary library(vm::Library::Jdk);
  const vm::ClassLibrary::Entry entry = library.find(name);
  return entry.bytes.empty() ? "" : std::string(entry.module);
}

// Builds an Input. What it holds comes before its libraries on the class path.
class Loader {
 public:
  explicit Loader(const InputRequest& request)
      : request_(request), libraries_(splitClassPath(request.classPath)) {
    input_.name = request.operand.empty() ? request.classPath : request.operand;
    // First, so that a real JMH or jcstress jar among the libraries cannot shadow our types.
    input_.classPath.addSource(lab::apiClass);
    input_.classPath.setLibrary(request.library);
  }

  Input load() && {
    const std::string& operand = request_.operand;
    std::error_code error;
    const fs::file_status status = fs::status(operand, error);
    if (request_.namesModule) {
      loadFromModule(operand);
    } else if (operand.empty()) {
      loadWholeClassPath();
    } else if (fs::is_directory(status)) {
      loadFolder(operand);
    } else if (fs::exists(status)) {
      loadFile(operand);
    } else if (request_.classPath.empty() && pathExists(operand + ".class")) {
      loadClassFile(operand + ".class");
    } else if (namesFile(operand)) {
      throw UsageError(fmt::format("cannot read {}: {}", operand, error.message()));
    } else {
      loadNamedClass(operand);
    }
    for (const std::string& library : libraries_) input_.classPath.add(library);
    std::vector<std::string>& classes = input_.classes;
    std::ranges::sort(classes);
    classes.erase(std::unique(classes.begin(), classes.end()), classes.end());
    return std::move(input_);
  }

 private:
  bool namesFile(const std::string& operand) const {
    const std::string extension = extensionOf(operand);
    return languageOf(operand) || extension == ".jar" || operand.starts_with('/') ||
           (request_.classPath.empty() && (extension == ".class" || operand.ends_with('/')));
  }

  void loadFile(const std::string& path) {
    const std::string extension = extensionOf(path);
    const bool isScript = request_.release != 0 && extension != ".class" && extension != ".jar";
    if (languageOf(path) || isScript) {
      loadSourceFile(path);
    } else if (extension == ".class") {
      loadClassFile(path);
    } else if (extension == ".jar" || extension == ".zip") {
      loadJar(path);
    } else if (fs::path(path).filename() == "pom.xml" || path.ends_with(".gradle") ||
               path.ends_with(".gradle.kts")) {
      loadFolder(fs::path(path).parent_path() / ".");
    } else if (extension == ".kt") {
      throw UsageError(
          fmt::format("{} is Kotlin: compile it with kotlinc, and give the jar", path));
    } else if (!request_.classPath.empty() || pathExists(path + ".class")) {
      loadNamedClass(path);
    } else {
      throw UsageError(
          fmt::format("{} is not a .java, .j, .class or .jar file, or a folder", path));
    }
  }

  void loadSourceFile(const std::string& path) {
    std::vector<Source> sources = readWithHelpers(path, request_.encoding);
    const Outline outline = sources.front().outline;
    hold(build(std::move(sources)));
    // As with `java Main.java`, the first class is the one meant, unless another is public.
    if (outline.types.empty()) return;
    const std::string& type =
        outline.publicType.empty() ? outline.types.front() : outline.publicType;
    input_.namedClass = fs::path(outline.package) / type;
  }

  void loadClassFile(const std::string& path) {
    const fs::path file = fs::absolute(path).lexically_normal();
    ClassFiles classes;
    const std::string name = addClassFile(classes, path, file.stem());
    const std::string placeInPackage = fmt::format("/{}.class", name);
    if (file.native().ends_with(placeInPackage)) {
      const std::string root =
          file.native().substr(0, file.native().size() - placeInPackage.size() + 1);
      libraries_.insert(libraries_.begin(), root);
    } else {
      // It was moved out of its package's folder, and its fellows with it, if it has any.
      for (const fs::directory_entry& sibling : fs::directory_iterator(file.parent_path())) {
        if (extensionOf(sibling.path()) == ".class" && sibling.is_regular_file()) {
          addClassFile(classes, sibling.path(), sibling.path().stem());
        }
      }
    }
    for (auto& [each, bytes] : classes) input_.classPath.addClass(each, std::move(bytes));
    pointAt(name);
  }

  void loadJar(const std::string& path) {
    input_.classPath.addJar(path);
    input_.classes = listClasses(path, request_.library);
    input_.namedClass = internalName(bytecode::Jar(path).manifest().mainClass);
  }

  void loadFolder(const std::string& folder) {
    if (!request_.classPath.empty() && findOnLibraries(internalName(folder))) {
      return loadNamedClass(folder);
    }
    if (const std::optional<Project> project = findProject(folder)) return loadProject(*project);
    std::vector<Source> sources;
    for (const std::string& path : filesUnder(folder, {".java", ".j", ".jar"})) {
      if (!languageOf(path)) {
        libraries_.push_back(path);
      } else if (isProgramSource(path)) {
        sources.push_back(readSource(path, request_.encoding));
      }
    }
    libraries_.insert(libraries_.begin(), folder);
    // A class that has a source there is stale, and merging leaves it behind.
    ClassFiles classes = build(std::move(sources));
    classes.merge(readClassesUnder(folder));
    if (classes.empty()) throw UsageError(fmt::format("{} holds no classes or sources", folder));
    hold(std::move(classes));
  }

  void loadProject(const Project& project) {
    std::vector<Source> sources;
    for (const auto* paths : {&project.mainSources, &project.otherSources}) {
      for (const std::string& path : *paths) {
        if (!isProgramSource(path)) continue;
        Source& source = sources.emplace_back(readSource(path, request_.encoding));
        source.isOptional = paths == &project.otherSources && !hasEntryPoint(source);
      }
    }
    libraries_.insert(libraries_.begin(), project.classFolders.begin(), project.classFolders.end());
    libraries_.insert(libraries_.end(), project.libraries.begin(), project.libraries.end());
    const bool built = !project.classFolders.empty() && isBuilt(project, sources);
    ClassFiles classes;
    try {
      classes = build(sources);
    } catch (const UsageError& failure) {
      if (built) {
        note("the sources do not compile here, so the classes that the build left are used");
      } else if (project.missing.empty() && !lacksPackage(failure.what())) {
        throw;
      } else {
        classes = buildTestsAlone(std::move(sources), project, failure.what());
      }
    }
    // Java classes whose sources are gone are stale. Another language's are all that there is.
    const bool compiled = !classes.empty();
    for (const std::string& folder : project.classFolders) {
      if (!compiled || folder.find("classes/kotlin/") != std::string::npos)
        classes.merge(readClassesUnder(folder));
    }
    if (classes.empty())
      throw UsageError(fmt::format("{} holds no program, test or benchmark", input_.name));
    hold(std::move(classes));
  }

  // A dependency that is missing may be one of a module that the jcstress tests do not use.
  ClassFiles buildTestsAlone(std::vector<Source> sources, const Project& project,
                             std::string failure) {
    for (Source& source : sources) source.isOptional = !isLitmusTest(source);
    try {
      if (!request_.isToRun && std::ranges::any_of(sources, isLitmusTest)) {
        ClassFiles classes = build(std::move(sources));
        note(
            "some of the project does not compile here, so only its jcstress tests and the code "
            "that they name are used");
        return classes;
      }
    } catch (const UsageError& ofTests) {
      failure = ofTests.what();
    }
    if (project.missing.empty()) throw UsageError(failure);
    throw UsageError(
        fmt::format("{}\nNot in Maven's or Gradle's cache: {}. Build the project once, or give the "
                    "jars with -cp",
                    failure, fmt::join(project.missing, ", ")));
  }

  void loadNamedClass(const std::string& operand) {
    if (libraries_.empty()) libraries_ = splitClassPath(defaultClassPath());
    const std::string name = internalName(operand);
    if (findOnLibraries(name)) return pointAt(name);
    if (moduleOfJdk(name).empty()) throw UsageError(explainMissingClass(operand, libraries_));
    pointAtClassOfJdk(name);
  }

  void loadFromModule(const std::string& operand) {
    const size_t slash = operand.find('/');
    if (slash == std::string::npos) {
      throw UsageError(fmt::format("-m {} names no class: write -m MODULE/CLASS", operand));
    }
    if (!vm::findJdk()) throw UsageError(vm::explainNoJdk());
    const std::string module = operand.substr(0, slash);
    const std::string name = internalName(operand.substr(slash + 1));
    if (moduleOfJdk(name) != module) {
      throw UsageError(
          fmt::format("the JDK has no class {} in a module {}, and freezevm has no "
                      "module path; put your own modules on the class path",
                      operand.substr(slash + 1), module));
    }
    pointAtClassOfJdk(name);
  }

  void pointAtClassOfJdk(const std::string& name) {
    if (request_.library == vm::Library::Small) {
      throw UsageError(fmt::format("{} is a class of the JDK, so it needs --library=jdk",
                                   bytecode::dottedName(name)));
    }
    input_.namedClass = name;
    input_.classes = {name};
  }

  void loadWholeClassPath() {
    for (const std::string& entry : libraries_) {
      if (!pathExists(entry)) throw UsageError(fmt::format("-cp: {} does not exist", entry));
      std::ranges::move(listClasses(entry, request_.library), std::back_inserter(input_.classes));
    }
  }

  ClassFiles build(std::vector<Source> sources) {
    Compilation compilation{.classPath = libraries_,
                            .release = request_.release,
                            .library = request_.library,
                            .exports = request_.exports};
    for (Source& source : sources) {
      input_.sources.emplace(source.fileName(), source.text);
      if (source.language == Language::Java) {
        compilation.sources.push_back(std::move(source));
        continue;
      }
      for (bytecode::AssembledClass& each : source.assembled) {
        if (!compilation.assembled.emplace(each.name, std::move(each.bytes)).second) {
          throw UsageError(fmt::format("{}: class {} is declared twice", source.path, each.name));
        }
      }
    }
    ClassFiles classes = std::ranges::all_of(compilation.sources, &Source::isOptional)
                             ? ClassFiles()
                             : compileJava(compilation);
    classes.merge(compilation.assembled);
    return classes;
  }

  void hold(ClassFiles&& classes) {
    for (auto& [name, bytes] : classes) {
      input_.classes.push_back(name);
      input_.classPath.addClass(name, std::move(bytes));
    }
  }

  void pointAt(const std::string& name) {
    input_.namedClass = name;
    input_.classes = {name};
    if (!request_.isToRun) {
      vm::ClassPath whole = input_.classPath;
      for (const std::string& library : libraries_) whole.add(library);
      input_.classes = withNestedClasses(name, whole);
    }
  }

  bool findOnLibraries(const std::string& name) const {
    vm::ClassPath classPath;
    for (const std::string& library : libraries_) classPath.add(library);
    return bytecode::isValidClassName(name) && classPath.find(name);
  }

  const InputRequest& request_;
  std::vector<std::string> libraries_;
  Input input_;
};

}  // namespace

std::string_view Input::sourceLine(std::string_view sourceFile, int line) const {
  const auto source = sources.find(sourceFile);
  if (source == sources.end() || line < 1) return {};
  std::string_view rest = source->second;
  for (; line > 1; --line) {
    const size_t end = rest.find('\n');
    if (end == std::string_view::npos) return {};
    rest.remove_prefix(end + 1);
  }
  return rest.substr(0, rest.find('\n'));
}

Input loadInput(const InputRequest& request) { return Loader(request).load(); }

}  // namespace freezevm::cli
