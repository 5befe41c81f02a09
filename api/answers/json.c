#include "api/answers/json.h"

json_t *json_answer(void) {
    json_t *object = json_object();
    json_put(object, "format", json_integer(1));
    return object;
}

json_t *json_diagnostics(const Diagnostic *diagnostics, size_t count, Severity severity) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) {
        if (diagnostics[i].severity != severity)
            continue;
        json_t *entry = json_object();
        if (diagnostics[i].span.source)
            json_put_span(entry, diagnostics[i].span);
        json_put(entry, "message", json_text(diagnostics[i].message));
        json_add(list, entry);
    }
    return list;
}

json_t *json_failure(const Diagnostic *diagnostics, size_t count) {
    json_t *object = json_answer(), *errors = json_diagnostics(diagnostics, count, SEVERITY_ERROR);
    json_put(object, "complete", json_false());
    json_put(object, "error", json_deep_copy(json_array_get(errors, 0)));
    json_put(object, "errors", errors);
    return object;
}

void json_put_stop(json_t *object, StopReason stop) {
    json_put(object, "complete", json_boolean(!stop));
    if (stop)
        json_put(object, "stopped", json_text(stop_reason_name(stop)));
}

void json_put_warnings(json_t *object, const Sources *sources) {
    json_put(
        object, "warnings",
        json_diagnostics(sources->diagnostics.items, sources->diagnostics.count, SEVERITY_WARNING));
}

void json_put_setting(json_t *object, RuleOptions options, const Program *program) {
    json_put(object, "rules", json_text(options.repairs == ALL_REPAIRS ? "repaired" : "printed"));
    json_put(object, "repairs", json_repairs(options.repairs));
    json_put(object, "time", json_text(time_name(options.time)));
    if (program)
        json_put(object, "dialect", json_text(dialect_name(program->dialect)));
    if (program && program->settings.count > 0)
        json_put(object, "defined", json_settings(program));
}
