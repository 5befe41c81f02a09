/* Which of Slurm's environments share out a hunt. */
#include "tests/harness.h"

#define JOB "SLURM_JOB_ID=7 SLURM_NTASKS=4 SLURM_PROCID=0 "
#define HUNT "ora hunt --rules repaired --programs 8 --size 4 --json | cat"
#define WHOLE "\"shards\": 1,"

static const CommandRow launches[] = {
    {JOB HUNT, 0, "\"programs\": 8,", ""},
    {JOB "SLURM_STEP_ID=4294967291 " HUNT, 0, WHOLE, ""},
    {JOB "SLURM_STEPID=4294967290 SLURM_STEP_NUM_TASKS=4 " HUNT, 0, WHOLE, ""},
    {JOB "SLURM_STEP_ID=-6 " HUNT, 0, WHOLE, ""},
    {JOB "SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=1 script -qec '" HUNT "' /dev/null",
     0, WHOLE, ""},
    {JOB "SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=2 " HUNT, 0, "\"programs\": 4,", ""},
    {JOB "SLURM_STEP_ID=3 SLURM_PTY_PORT=1 " HUNT, 0, "\"shards\": 4,", ""},
    {JOB "OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2 " HUNT, 0, "\"shards\": 2,", ""},
};

TEST_COMMANDS(only_the_tasks_of_a_job_step_take_shards, launches)
