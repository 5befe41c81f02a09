#include "cli/start.h"

int main(int argc, char **argv) {
    Invocation invocation;
    Text error = {0};
    start_up(&invocation, argc, argv, &error);
    ExitStatus status = carry_out(&invocation, &error);
    wind_up(&invocation, &error);
    return (int)status;
}
