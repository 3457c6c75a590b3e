#include "lab/check/models/memory_model.h"

#include "lab/check/models/language_model.h"
#include "lab/check/models/machine_models.h"

namespace freezevm::lab::check {

EventId append(Model model, Execution& x, const Event& event) {
  const EventId id = x.add(event);
  if (isLanguage(model)) {
    language::order(x, id);
  } else {
    machine::order(model, x, id);
  }
  return id;
}

bool isConsistent(Model model, Execution& x, EventId access) {
  return isLanguage(model) ? language::admits(x, access) : machine::admits(x, access);
}

bool mayOvertake(Model model, const Execution& x, EventId write, EventId read) {
  return isLanguage(model) ? language::mayOvertake(x, write, read)
                           : machine::mayOvertake(x, write, read);
}

}  // namespace freezevm::lab::check
