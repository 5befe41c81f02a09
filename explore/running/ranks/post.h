/* Messages between the master, rank 0, and the slaves. Whatever carries them empties `out` and
 * fills `in`, keeping the order between any two ranks. A mailbag owns its messages, and whoever
 * takes them out frees them. */
#pragma once

#include "semantics/values/wire.h"
#include "support/bell.h"

typedef struct {
    size_t rank; /* that it goes to, or came from */
    Wire wire;
} Message;

typedef VEC(Message) Messages;

typedef struct {
    pthread_mutex_t lock;
    Messages messages;
    Bell *bell; /* rung for each message; may be NULL */
} Mailbag;

typedef struct Post {
    size_t ranks;
    Mailbag in, out;
    Budget open; /* at a slave, stopped once the master has finished */
} Post;

void post_init(Post *post, size_t ranks);
/* Tells a slave that the master has finished. */
void post_close(Post *post);
void post_free(Post *post);

void mailbag_put(Mailbag *bag, Message message);
Messages mailbag_take(Mailbag *bag);
void mailbag_set_bell(Mailbag *bag, Bell *bell);
void messages_free(Messages *messages);
/* Takes the packer's wire, and frees the rest of it. */
void post_send(Post *post, size_t rank, Packer *packer);

/* What a message to a slave starts with. The first goes on with the limit on memory, and the others
 * with the call's id. */
typedef enum {
    ORDER_PROGRAM,
    ORDER_CALL,
    ORDER_KILL,
    ORDER_TICK,    /* the clock has reached the call's deadline */
    ORDER_RECEIPT, /* a report has been read */
} Order;

/* A slave's message is a report: the call's id, its latest version, its rounds since the last tick,
 * what it has shown, END_OF_SHOWN, and how it stands.
 */
enum { REPORT_ID, REPORT_VERSION, REPORT_ROUNDS, REPORT_HEAD };
enum { END_OF_SHOWN = 0xFF };
typedef enum { CALL_WORKS, CALL_RESTS, CALL_HALTED, CALL_STOPPED } CallStanding;

/* An id is a serial number, and then the errand's number, which no two calls have at once. */
static inline uint32_t errand_of_call(uint64_t id) { return key_low(id); }
