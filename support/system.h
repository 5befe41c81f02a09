/* What this computer and this process have. Sizes are in bytes. Nothing here keeps memory. */
#pragma once

#include <pthread.h>
#include <stddef.h>
#include <sys/types.h>

typedef struct {
    size_t mapped, resident;
} MemoryUse;

/* Zero if it cannot be read. */
MemoryUse memory_in_use(void);
MemoryUse memory_of_process(pid_t process);
/* SIZE_MAX if `ulimit` sets none. */
size_t address_space_limit(void);
/* The least of the physical memory, the control group's limit and the address space. */
size_t memory_available(void);
/* Those that it may run on, or the control group's quota if that is less. */
size_t cores_available(void);

/* Its stack fits the limits on depth. The caller joins it. */
pthread_t start_thread(void *(*function)(void *), void *argument);
