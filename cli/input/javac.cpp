// javac works on UTF-8 copies in a scratch folder. So it compiles exactly what the cache's key
// holds, and never meets the user's encodings, paths or locale.
#include "cli/input/javac.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "bytecode/jar.h"
#include "cli/files.h"
#include "cli/input/cache.h"
#include "cli/terminal.h"
#include "cli/usage_error.h"
#include "lab/api/api.h"
#include "lab/process/process.h"
#include "vm/classlib/embedded_classes.h"
#include "vm/loading/jdk.h"

namespace freezevm::lab {
extern const vm::EmbeddedClasses kApiClasses;
}

namespace freezevm::cli {
namespace {

namespace fs = std::filesystem;

constexpr size_t kOldestRelease = vm::kSmallLibraryRelease;
constexpr size_t kMaxJarBytes = size_t{1} << 30;

constexpr std::string_view kFlags[] = {
    // javac's own JVM lives for a second, which its default compiler and collector never repay.
    "-J-XX:TieredStopAtLevel=1",
    "-J-XX:+UseSerialGC",
    "-J-XX:-UsePerfData",
    "-g",
    "-proc:none",
    "-Xprefer:source",
    "-encoding",
    "UTF-8",
    "-sourcepath",
    "helpers",
    "-d",
    "classes"};

// A temporary folder. Ctrl-C ends javac at once, but ends us only when the folder is gone.
class Scratch {
 public:
  Scratch() {
    const char* parent = std::getenv("TMPDIR");
    if (parent == nullptr || *parent == '\0') parent = "/tmp";
    std::string pattern = fs::absolute(parent) / "freezevm-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) {
      throw UsageError(fmt::format("cannot make a folder for javac in {}: {}. Set TMPDIR", parent,
                                   std::strerror(errno)));
    }
    folder_ = pattern;
    sigset_t held;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    pthread_sigmask(SIG_BLOCK, &held, &previousMask_);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
    pthread_sigmask(SIG_SETMASK, &previousMask_, nullptr);
  }

  const fs::path& folder() const { return folder_; }

  void write(const std::string& name, std::string_view contents) const {
    fs::create_directories((folder_ / name).parent_path());
    replaceFile(folder_ / name, contents);
  }

 private:
  fs::path folder_;
  sigset_t previousMask_{};
};

// javac copies constants out of the class path, so its contents count too.
void addClassPathEntry(CacheKey& key, const fs::path& entry, std::set<fs::path>& seen) {
  if (!fs::exists(entry) || !seen.insert(fs::canonical(entry)).second) return;
  if (fs::is_directory(entry)) {
    std::string contents;
    for (const std::string& file : filesUnder(entry, {".class"})) {
      contents += readFile(file, kMaxJarBytes);
    }
    key.addDigest(contents);
    return;
  }
  key.addDigest(readFile(entry, kMaxJarBytes));
  for (const std::string& next : bytecode::Jar(entry).manifest().classPath) {
    addClassPathEntry(key, entry.parent_path() / next, seen);
  }
}

// The folder of a named source is numbered, since two may have one name.
std::string scratchName(const Source& source, size_t index) {
  const std::string folder = source.isOptional ? fmt::format("helpers/{}", source.outline.package)
                                               : fmt::format("sources/{}", index);
  return fs::path(folder) / source.fileName();
}

// The result classes go by the version, because making them takes longer than a cached run.
CacheKey keyOf(const Compilation& compilation) {
  CacheKey key;
  for (const std::string_view flag : kFlags) key.add(flag);
  key.add(FREEZEVM_VERSION);
  key.add(fmt::format("{} {}", compilation.release, vm::releaseFor(compilation.library)));
  for (const std::string& each : compilation.exports) key.add(each);
  for (const auto& entry : lab::kApiClasses.index) {
    const std::span<const uint8_t> bytes = lab::kApiClasses.contents(entry);
    key.addDigest({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
  }
  for (size_t i = 0; i < compilation.sources.size(); ++i) {
    key.add(scratchName(compilation.sources[i], i));
    key.add(compilation.sources[i].text);
  }
  for (const auto& [name, bytes] : compilation.assembled) key.add(textOf(bytes));
  std::set<fs::path> seen;
  for (const std::string& entry : compilation.classPath) addClassPathEntry(key, entry, seen);
  return key;
}

// Empty if the home has none.
std::string javacIn(const std::string& home) {
  const fs::path javac = fs::absolute(home) / "bin/javac";
  return access(javac.c_str(), X_OK) == 0 ? javac : "";
}

// That of JAVA_HOME or on PATH, which may know a newer language than the library's. Only if that
// could be too old is it that of the JDK in use.
std::string findJavac() {
  const std::optional<vm::Jdk> jdk = vm::findJdk();
  const char* home = std::getenv("JAVA_HOME");
  const bool mayBeTooOld = jdk && jdk->release > vm::kSmallLibraryRelease;
  if (mayBeTooOld && !javacIn(jdk->home).empty()) return javacIn(jdk->home);
  return home != nullptr && *home != '\0' && !javacIn(home).empty() ? javacIn(home) : "javac";
}

// Gives javac's -cp.
std::string stageClassPath(const Scratch& scratch, const Compilation& compilation) {
  scratch.write("api.jar", lab::apiJar());
  for (const auto& [name, bytes] : compilation.assembled) {
    scratch.write(fmt::format("assembled/{}.class", name), textOf(bytes));
  }
  std::string classPath = "api.jar:assembled";
  for (const std::string& entry : compilation.classPath) {
    classPath += ":" + fs::absolute(entry).string();
  }
  return classPath;
}

constexpr std::string_view kOldContended = R"(
.interface public abstract annotation sun/misc/Contended
.implements java/lang/annotation/Annotation
.method public abstract value()Ljava/lang/String;
.annotation default
s = ""
.end annotation
.end method
)";

// jcstress brings two annotations of this name, for Java 8 and for its successors. Their packages
// belong to the JDK's modules, so javac would not look for them on the class path.
std::vector<std::string> stageContended(const Scratch& scratch, const Compilation& compilation) {
  const auto usesIt = [](const Source& source) {
    const Outline& outline = source.outline;
    return outline.words.contains("Contended") &&
           (outline.prefixes.contains("sun/misc") || outline.prefixes.contains("jdk/internal/vm"));
  };
  if (std::ranges::none_of(compilation.sources, usesIt)) return {};
  scratch.write("unsupported/sun/misc/Contended.class",
                textOf(bytecode::assemble(kOldContended, "Contended.j").front().bytes));
  return {"--patch-module=jdk.unsupported=unsupported",
          "--add-exports=java.base/jdk.internal.vm.annotation=ALL-UNNAMED"};
}

std::string withUsersPaths(std::string message, const std::vector<Source>& sources) {
  for (size_t i = 0; i < sources.size(); ++i) {
    const std::string staged = "\n" + scratchName(sources[i], i) + ":";
    const std::string original = "\n" + sources[i].path + ":";
    for (size_t at = message.find(staged); at != std::string::npos;
         at = message.find(staged, at + original.size())) {
      message.replace(at, staged.size(), original);
    }
  }
  while (message.ends_with('\n')) message.pop_back();
  return message;
}

// The variables are taken away, since even an empty one makes javac announce it.
lab::ProcessResult callJavac(const Scratch& scratch, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), findJavac());
  return lab::runProcess(
      arguments, "",
      {scratch.folder(),
       {"LC_ALL=C.UTF-8", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS"}});
}

// 0 if it does not say.
size_t newestRelease(const Scratch& scratch) {
  const std::string version = callJavac(scratch, {"-J-XX:TieredStopAtLevel=1", "-version"}).output;
  return version.starts_with("javac ")
             ? std::strtoul(version.substr(version.find(' ')).c_str(), nullptr, 10)
             : 0;
}

// The library's release is tried first, because javac then binds calls to members that it has.
lab::ProcessResult compileAtRightRelease(const Scratch& scratch,
                                         const std::vector<std::string>& arguments,
                                         const Compilation& compilation) {
  std::vector<std::string> exports = stageContended(scratch, compilation);
  for (const std::string& each : compilation.exports) exports.push_back("--add-exports=" + each);
  const auto compile = [&](size_t release, std::vector<std::string> flags = {}) {
    // javac exports none of the JDK's packages under --release.
    flags.push_back(fmt::format("{}={}", exports.empty() ? "--release" : "--source", release));
    flags.insert(flags.end(), exports.begin(), exports.end());
    flags.insert(flags.end(), arguments.begin(), arguments.end());
    return callJavac(scratch, std::move(flags));
  };
  const size_t asked = compilation.release;
  lab::ProcessResult javac = compile(asked == 0 ? vm::releaseFor(compilation.library) : asked);
  const auto says = [&](std::string_view text) {
    return javac.errors.find(text) != std::string::npos;
  };
  const bool isTooOld = asked == 0 && says("error: release version");
  const bool wantsNewer = says("not supported in -source") || says("--enable-preview") ||
                          says("is a preview API") || says("symbol:   variable IO");
  if (javac.exitCode == 0 || (!wantsNewer && !isTooOld)) return javac;
  const size_t newest = newestRelease(scratch);
  if (newest >= kOldestRelease && (asked == 0 || asked == newest)) {
    javac = compile(newest, {"--enable-preview", "-Xlint:-preview"});
  }
  if (javac.exitCode != 0 && newest == kOldestRelease) {
    javac.errors += "This javac is 17. For a newer language, set JAVA_HOME to a newer JDK.";
  }
  return javac;
}

ClassFiles runJavac(const Compilation& compilation) {
  const Scratch scratch;
  std::vector<std::string> command = {"-cp", stageClassPath(scratch, compilation)};
  command.insert(command.end(), std::begin(kFlags), std::end(kFlags));
  for (size_t i = 0; i < compilation.sources.size(); ++i) {
    const Source& source = compilation.sources[i];
    scratch.write(scratchName(source, i), source.text);
    if (!source.isOptional) command.push_back(scratchName(source, i));
  }
  fs::create_directory(scratch.folder() / "classes");

  showProgress("compiling with javac");
  const lab::ProcessResult javac = compileAtRightRelease(scratch, command, compilation);
  clearProgress();
  if (!javac.started) {
    throw UsageError(
        fmt::format("cannot run javac, which {} needs: {}.\nInstall a JDK, 17 or newer (on Debian, "
                    "default-jdk-headless), or set JAVA_HOME. Class files and jars need none",
                    compilation.sources.front().path, javac.errors));
  }
  if (javac.exitCode != 0) {
    throw UsageError(
        withUsersPaths("javac failed:\n" + javac.output + javac.errors, compilation.sources));
  }
  return readClassesUnder(scratch.folder() / "classes");
}

}  // namespace

ClassFiles compileJava(const Compilation& compilation) {
  const CacheKey key = keyOf(compilation);
  if (std::optional<ClassFiles> cached = findInCache(key)) return std::move(*cached);
  ClassFiles classes = runJavac(compilation);
  storeInCache(key, classes);
  return classes;
}

}  // namespace freezevm::cli
