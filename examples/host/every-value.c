/* Gives a program an immediate site, and takes its publications until it has had enough.
 *
 *     cc every-value.c $(pkg-config --cflags --libs ora) */
#include <ora.h>

#include <inttypes.h>
#include <stdio.h>

static const char text[] = "import site Sensor = \"plant.Sensor\"\n"
                           "def alarms(limit) =\n"
                           "  metronome(2) >> Sensor() >level> Ift(level :> limit) >> level\n";

static void *read_sensor(void *data, ora_request *request, const ora_value *arguments,
                         size_t count) {
    (void)arguments, (void)count;
    int64_t *level = data;
    *level = (*level + 37) % 100;
    ora_value answer = ora_integer(*level);
    ora_answer(request, &answer);
    return NULL;
}

int main(void) {
    int64_t level = 0;
    ora_site sites[] = {{"Sensor", read_sensor, .data = &level}, {0}};
    ora_program *program = ora_compile("plant.orc", text, sites, NULL, NULL);
    if (!program)
        return 1;

    ora_value limit = ora_integer(80);
    ora_run *run = ora_start(program, "alarms", &limit, 1, 60);
    const ora_value *value;
    int alarms = 0;
    ora_status status;
    while ((status = ora_next(run, &value)) == ORA_PUBLISHED) {
        printf("alarm at level %" PRId64 "\n", value->integer);
        if (++alarms == 3)
            ora_cancel(run);
    }
    ora_end(run);
    ora_destroy(program);
    return status == ORA_CANCELLED ? 0 : 1;
}
