/* The stateful sites of Orc 2.1 that have no merge: Counter, Array, Dictionary, BoundedChannel, and
 * the identity of a constructor. Each keeps a value as a reference does, and its methods report an
 * error inside a transaction. */
#include "semantics/resources/extensions/methods.h"
#include "semantics/resources/ref.h"

#include "semantics/values/sequence.h"

#define LARGEST_ARRAY INT32_MAX

static Effect gives(Value w) { return reads(RULE_LIBRARYSITE, w); }

static Effect stores(const Operation *operation, Value w, Value contents) {
    return writes(RULE_LIBRARYSITE, w,
                  (State){.closed = operation->q.closed,
                          .contents = contents,
                          .writes = operation->q.writes + 1});
}

static bool is_size(Value n) {
    return is_small(n) && small_of(n) >= 0 && small_of(n) <= LARGEST_ARRAY;
}

static Effect library_create(Heap *heap, SiteCall call) {
    Site maker = site_of(call.callee);
    Value n = call.count == 0 ? small(0) : call.arguments[maker == SITE_CONSTRUCTOR];
    if (maker == SITE_CONSTRUCTOR && value_kind(call.arguments[0]) != VALUE_STRING)
        return refuses(argument_error(heap, call, "a name", call.arguments[0]));
    if (!is_size(n))
        return refuses(argument_error(heap, call, "an integer from 0 up to 2 ** 31", n));
    switch (maker) {
    case SITE_COUNTER: return creates(RULE_LIBRARYSITE, (State){.contents = n});
    case SITE_ARRAY:
        return creates(RULE_LIBRARYSITE,
                       (State){.contents = sequence_repeat(heap, NULL_VALUE, (size_t)small_of(n))});
    case SITE_DICTIONARY:
        return creates(RULE_LIBRARYSITE, (State){.contents = value_record(heap, NULL, 0)});
    default: return creates(RULE_LIBRARYSITE, (State){.contents = value_pair(heap, NIL, small(0))});
    }
}

static Effect counter(const Operation *operation, Site method) {
    int64_t count = small_of(operation->q.contents);
    switch (method) {
    case SITE_COUNTER_INC: return stores(operation, SIGNAL, small(count + 1));
    case SITE_COUNTER_DEC:
        return count > 0 ? stores(operation, SIGNAL, small(count - 1)) : gives(STOP);
    case SITE_COUNTER_ON_ZERO: return count == 0 ? gives(SIGNAL) : BLOCKS;
    default: return gives(small(count));
    }
}

static Effect array(const Operation *operation, Site method) {
    Value callee = operation->call.callee, index = value_item(callee, 1);
    int64_t length = small_of(resource_size(value_item(callee, 0)));
    if (!is_small(index) || small_of(index) < 0 || small_of(index) >= length)
        return refuses(answer_error(operation->heap,
                                    "the index is out of range for an array of %ld", (long)length));
    if (method == SITE_ARRAY_READ)
        return gives(sequence_get(operation->q.contents, (size_t)small_of(index)));
    return stores(operation, SIGNAL,
                  sequence_set(operation->heap, operation->q.contents, (size_t)small_of(index),
                               operation->call.arguments[0]));
}

static Effect dictionary(const Operation *operation, Site method) {
    Value key = value_item(operation->call.callee, 1),
          found = record_field(operation->q.contents, value_chars(key));
    if (method != SITE_DICTIONARY_WRITE)
        return is_stop(found) ? BLOCKS : gives(found);
    Value entry = value_record(operation->heap, (Value[]){key, operation->call.arguments[0]}, 2);
    return stores(operation, SIGNAL, record_join(operation->heap, operation->q.contents, entry));
}

/* A bounded channel is a sequence of (item, ticket), and its length. A writer whose item lies past
 * the bound is still waiting, and knows the item by its ticket. */
typedef struct {
    Value entries;
    size_t length, bound;
} Queue;

static Effect enqueue(const Operation *operation, Queue queue, Value ticket) {
    Heap *heap = operation->heap;
    Value entries = sequence_set(
        heap, queue.entries, queue.length,
        value_pair(heap, operation->call.arguments[0], queue.length < queue.bound ? NIL : ticket));
    return operation->q.closed
               ? gives(STOP)
               : stores(operation, SIGNAL,
                        value_pair(heap, entries, small((int64_t)queue.length + 1)));
}

static Effect dequeue(const Operation *operation, Queue queue) {
    Heap *heap = operation->heap;
    if (queue.length == 0)
        return operation->q.closed ? gives(STOP) : BLOCKS;
    Value rest =
        value_pair(heap, sequence_drop(heap, queue.entries, 1), small((int64_t)queue.length - 1));
    return stores(operation, value_item(sequence_get(queue.entries, 0), 0), rest);
}

static Effect dequeue_all(const Operation *operation, Queue queue) {
    Value items = NIL;
    for (size_t i = queue.length; i-- > 0;)
        items = value_cons(operation->heap, value_item(sequence_get(queue.entries, i), 0), items);
    return stores(operation, items, value_pair(operation->heap, NIL, small(0)));
}

static Effect await_room(Queue queue, Value ticket) {
    for (size_t i = queue.bound; i < queue.length; i++)
        if (same(value_item(sequence_get(queue.entries, i), 1), ticket))
            return BLOCKS;
    return gives(SIGNAL);
}

static Effect bounded_channel(const Operation *operation, Site method) {
    Value contents = operation->q.contents,
          bound = resource_size(value_item(operation->call.callee, 0));
    Queue queue = {value_item(contents, 0), (size_t)small_of(value_item(contents, 1)),
                   (size_t)small_of(bound)};
    Effect closing = stores(operation, SIGNAL, contents);
    closing.next.closed = true;
    switch (method) {
    case SITE_BOUNDED_OFFER: return enqueue(operation, queue, operation->call.arguments[1]);
    case SITE_BOUNDED_ACCEPTED: return await_room(queue, operation->call.arguments[0]);
    case SITE_BOUNDED_PUT_D:
        if (queue.length < queue.bound)
            return enqueue(operation, queue, NIL);
        return queue.length == 0 && operation->around->awaited
                   ? heeding_line(enqueue(operation, queue, NIL))
                   : gives(STOP);
    case SITE_BOUNDED_GET_ALL: return dequeue_all(operation, queue);
    case SITE_BOUNDED_CLOSE_D: return closing;
    case SITE_BOUNDED_DRAINED: return queue.length == 0 ? gives(SIGNAL) : BLOCKS;
    case SITE_BOUNDED_IS_CLOSED: return gives(boolean(operation->q.closed));
    case SITE_BOUNDED_GET_OPEN:
        return gives(small((int64_t)(queue.bound - MIN(queue.bound, queue.length))));
    case SITE_BOUNDED_GET_BOUND: return gives(bound);
    default: return dequeue(operation, queue);
    }
}

static Effect library_operate(const Operation *operation) {
    Site method = site_of(operation->call.callee);
    if (operation->around->in_transaction)
        return outside_only(operation);
    switch (operation->q.maker) {
    case SITE_COUNTER: return counter(operation, method);
    case SITE_ARRAY: return array(operation, method);
    case SITE_DICTIONARY: return dictionary(operation, method);
    default: return bounded_channel(operation, method);
    }
}

static void library_print(Text *out, State q) {
    if (q.maker == SITE_COUNTER)
        text_format(out, "COUNTER(%ld)", (long)small_of(q.contents));
    else
        text_format(out, "%s after %lu change%s", site_info(q.maker)->name, (unsigned long)q.writes,
                    plural(q.writes));
}

const ResourceType library_type = {ref_rank, ref_merge, library_create, library_operate,
                                   library_print};
