/* The table of resources: an entry for each, with its methods. Their Sites, their names and the
 * choice of their rules are all made from it. Nothing here keeps memory.
 *
 *   MAKER(id, name, least and most arguments, flags, what a method waits for, its ResourceType)
 *   METHOD(maker, id, name, arguments, flags, what it waits for if that is something else)
 *   FORWARD(maker, id, name, arguments)    a method that the library writes in Orc */
#pragma once

// clang-format off
/* Java's collections. The count is the least, since some methods also have a longer form. */
#define COLLECTION_METHODS(METHOD, maker) \
    METHOD(maker, SIZE, "size", 0, SITE_READS, NULL) \
    METHOD(maker, IS_EMPTY, "isEmpty", 0, SITE_READS, NULL) \
    METHOD(maker, TO_STRING, "toString", 0, SITE_READS, NULL) \
    METHOD(maker, CLEAR, "clear", 0, 0, NULL)
#define MAP_METHODS(METHOD, FORWARD, maker) \
    COLLECTION_METHODS(METHOD, maker) \
    METHOD(maker, GET, "get", 1, SITE_READS, NULL) \
    METHOD(maker, GET_OR_DEFAULT, "getOrDefault", 2, SITE_READS, NULL) \
    METHOD(maker, CONTAINS_KEY, "containsKey", 1, SITE_READS, NULL) \
    METHOD(maker, CONTAINS_VALUE, "containsValue", 1, SITE_READS, NULL) \
    METHOD(maker, KEY_SET, "keySet", 0, SITE_READS, NULL) \
    METHOD(maker, VALUES, "values", 0, SITE_READS, NULL) \
    METHOD(maker, ENTRY_SET, "entrySet", 0, SITE_READS, NULL) \
    METHOD(maker, PUT, "put", 2, 0, NULL) \
    METHOD(maker, PUT_IF_ABSENT, "putIfAbsent", 2, 0, NULL) \
    METHOD(maker, REPLACE, "replace", 2, 0, NULL) \
    METHOD(maker, REMOVE, "remove", 1, 0, NULL) \
    FORWARD(maker, PUT_ALL, "putAll", 1)
#define ITEM_METHODS(METHOD, FORWARD, maker) \
    COLLECTION_METHODS(METHOD, maker) \
    METHOD(maker, TO_LIST, "toList", 0, SITE_READS, NULL) \
    METHOD(maker, CONTAINS, "contains", 1, SITE_READS, NULL) \
    METHOD(maker, ADD, "add", 1, 0, NULL) \
    METHOD(maker, REMOVE, "remove", 0, 0, NULL) \
    METHOD(maker, ADD_LIST, "addList'", 1, 0, NULL) \
    METHOD(maker, KEEP_LIST, "keepList'", 2, 0, NULL) \
    FORWARD(maker, ADD_ALL, "addAll", 1) \
    FORWARD(maker, REMOVE_ALL, "removeAll", 1) \
    FORWARD(maker, RETAIN_ALL, "retainAll", 1) \
    FORWARD(maker, CONTAINS_ALL, "containsAll", 1) \
    FORWARD(maker, TO_ARRAY, "toArray", 0)
#define ORDER_METHODS(METHOD, FORWARD, maker) \
    ITEM_METHODS(METHOD, FORWARD, maker) \
    METHOD(maker, FIRST, "first", 0, SITE_READS, NULL) \
    METHOD(maker, LAST, "last", 0, SITE_READS, NULL) \
    METHOD(maker, FLOOR, "floor", 1, SITE_READS, NULL) \
    METHOD(maker, CEILING, "ceiling", 1, SITE_READS, NULL) \
    METHOD(maker, LOWER, "lower", 1, SITE_READS, NULL) \
    METHOD(maker, HIGHER, "higher", 1, SITE_READS, NULL) \
    METHOD(maker, POLL_FIRST, "pollFirst", 0, 0, NULL) \
    METHOD(maker, POLL_LAST, "pollLast", 0, 0, NULL)
#define LIST_METHODS(METHOD, FORWARD, maker) \
    ITEM_METHODS(METHOD, FORWARD, maker) \
    METHOD(maker, GET, "get", 1, SITE_READS, NULL) \
    METHOD(maker, INDEX_OF, "indexOf", 1, SITE_READS, NULL) \
    METHOD(maker, LAST_INDEX_OF, "lastIndexOf", 1, SITE_READS, NULL) \
    METHOD(maker, SET, "set", 2, 0, NULL)
#define DEQUE_METHODS(METHOD, FORWARD, maker) \
    LIST_METHODS(METHOD, FORWARD, maker) \
    METHOD(maker, GET_FIRST, "getFirst", 0, SITE_READS, NULL) \
    METHOD(maker, GET_LAST, "getLast", 0, SITE_READS, NULL) \
    METHOD(maker, ELEMENT, "element", 0, SITE_READS, NULL) \
    METHOD(maker, PEEK, "peek", 0, SITE_READS, NULL) \
    METHOD(maker, PEEK_FIRST, "peekFirst", 0, SITE_READS, NULL) \
    METHOD(maker, PEEK_LAST, "peekLast", 0, SITE_READS, NULL) \
    METHOD(maker, ADD_FIRST, "addFirst", 1, 0, NULL) \
    METHOD(maker, ADD_LAST, "addLast", 1, 0, NULL) \
    METHOD(maker, OFFER, "offer", 1, 0, NULL) \
    METHOD(maker, OFFER_FIRST, "offerFirst", 1, 0, NULL) \
    METHOD(maker, OFFER_LAST, "offerLast", 1, 0, NULL) \
    METHOD(maker, PUSH, "push", 1, 0, NULL) \
    METHOD(maker, POP, "pop", 0, 0, NULL) \
    METHOD(maker, REMOVE_FIRST, "removeFirst", 0, 0, NULL) \
    METHOD(maker, REMOVE_LAST, "removeLast", 0, 0, NULL) \
    METHOD(maker, POLL, "poll", 0, 0, NULL) \
    METHOD(maker, POLL_FIRST, "pollFirst", 0, 0, NULL) \
    METHOD(maker, POLL_LAST, "pollLast", 0, 0, NULL)

#define RESOURCE_TABLE(MAKER, METHOD, FORWARD) \
    MAKER(GUARD, "Guard", 0, 0, SITE_CHAPTER_7, "a write", guard_type) \
        METHOD(GUARD, CLAIM, "claim", 0, SITE_CHAPTER_7, NULL) \
    MAKER(REF, "Ref", 0, 1, SITE_CHAPTER_7, "a write", ref_type) \
        METHOD(REF, READ, "read", 0, SITE_CHAPTER_7 | SITE_READS, NULL) \
        METHOD(REF, WRITE, "write", 1, SITE_CHAPTER_7, NULL) \
        METHOD(REF, READ_D, "readD", 0, SITE_READS | SITE_HALTS, NULL) \
        METHOD(REF, READ_X, "readX", 0, SITE_READS | SITE_HALTS_IF_SEALED, NULL) \
    MAKER(CELL, "Cell", 0, 0, SITE_CHAPTER_7, "a write", cell_type) \
        METHOD(CELL, READ, "read", 0, SITE_CHAPTER_7 | SITE_READS, NULL) \
        METHOD(CELL, WRITE, "write", 1, SITE_CHAPTER_7, NULL) \
        METHOD(CELL, READ_D, "readD", 0, SITE_READS | SITE_HALTS, NULL) \
        METHOD(CELL, READ_X, "readX", 0, SITE_READS | SITE_HALTS_IF_SEALED, NULL) \
        METHOD(CELL, AWAIT, "await'", 0, SITE_READS, "a method to answer") \
    MAKER(CHANNEL, "Channel", 0, 0, SITE_CHAPTER_7, "a get", closable_channel_type) \
        METHOD(CHANNEL, GET, "get", 0, SITE_CHAPTER_7 | SITE_TAKES, "an item") \
        METHOD(CHANNEL, PUT, "put", 1, SITE_CHAPTER_7, NULL) \
        METHOD(CHANNEL, GET_D, "getD", 0, SITE_HALTS, NULL) \
        METHOD(CHANNEL, GET_X, "getX", 0, SITE_TAKES | SITE_HALTS_IF_SEALED, "an item") \
        METHOD(CHANNEL, GET_ALL, "getAll", 0, 0, NULL) \
        FORWARD(CHANNEL, CLOSE, "close", 0) \
        METHOD(CHANNEL, CLOSE_D, "closeD", 0, 0, NULL) \
        METHOD(CHANNEL, DRAINED, "drained'", 0, SITE_READS, NULL) \
        METHOD(CHANNEL, IS_CLOSED, "isClosed", 0, SITE_READS, NULL) \
    MAKER(SEMAPHORE, "Semaphore", 1, 1, SITE_CHAPTER_7, "an acquire to wait", watched_semaphore_type) \
        METHOD(SEMAPHORE, ACQUIRE, "acquire", 0, SITE_CHAPTER_7 | SITE_TAKES, "a permit") \
        METHOD(SEMAPHORE, RELEASE, "release", 0, SITE_CHAPTER_7, NULL) \
        METHOD(SEMAPHORE, ACQUIRE_D, "acquireD", 0, SITE_HALTS, NULL) \
        METHOD(SEMAPHORE, ACQUIRE_X, "acquireX", 0, SITE_TAKES | SITE_HALTS_IF_SEALED, "a permit") \
        METHOD(SEMAPHORE, SNOOP, "snoop", 0, SITE_READS, NULL) \
        METHOD(SEMAPHORE, SNOOP_D, "snoopD", 0, SITE_READS, NULL) \
    MAKER(BOUNDED, "BoundedChannel", 1, 1, 0, "a get", library_type) \
        METHOD(BOUNDED, GET, "get", 0, SITE_TAKES, "an item") \
        FORWARD(BOUNDED, PUT, "put", 1) \
        METHOD(BOUNDED, GET_D, "getD", 0, SITE_HALTS, NULL) \
        METHOD(BOUNDED, PUT_D, "putD", 1, 0, NULL) \
        METHOD(BOUNDED, OFFER, "offer'", 2, 0, NULL) \
        METHOD(BOUNDED, ACCEPTED, "accepted'", 1, SITE_READS, NULL) \
        METHOD(BOUNDED, GET_ALL, "getAll", 0, 0, NULL) \
        FORWARD(BOUNDED, CLOSE, "close", 0) \
        METHOD(BOUNDED, CLOSE_D, "closeD", 0, 0, NULL) \
        METHOD(BOUNDED, DRAINED, "drained'", 0, SITE_READS, NULL) \
        METHOD(BOUNDED, IS_CLOSED, "isClosed", 0, SITE_READS, NULL) \
        METHOD(BOUNDED, GET_OPEN, "getOpen", 0, SITE_READS, NULL) \
        METHOD(BOUNDED, GET_BOUND, "getBound", 0, SITE_READS, NULL) \
    MAKER(COUNTER, "Counter", 0, 1, 0, "the count to reach 0", library_type) \
        METHOD(COUNTER, INC, "inc", 0, 0, NULL) \
        METHOD(COUNTER, DEC, "dec", 0, 0, NULL) \
        METHOD(COUNTER, ON_ZERO, "onZero", 0, SITE_READS, NULL) \
        METHOD(COUNTER, VALUE, "value", 0, SITE_READS, NULL) \
    MAKER(ARRAY, "Array", 1, 2, 0, "a write", library_type) \
        METHOD(ARRAY, READ, "read", 0, 0, NULL) \
        METHOD(ARRAY, WRITE, "write", 1, 0, NULL) \
    MAKER(DICTIONARY, "Dictionary", 0, 0, 0, "a write", library_type) \
        METHOD(DICTIONARY, READ, "read", 0, SITE_READS, NULL) \
        METHOD(DICTIONARY, READ_D, "readD", 0, SITE_READS | SITE_HALTS, NULL) \
        METHOD(DICTIONARY, WRITE, "write", 1, 0, NULL) \
    MAKER(CONSTRUCTOR, "Constructor", 2, 2, 0, "a write", library_type) \
    MAKER(WATCH, "Watch'", 1, ANY_COUNT, 0, "nothing", watch_type) \
    MAKER(REMOTE, "Remote'", 2, ANY_COUNT, 0, "nothing", remote_type) \
        METHOD(REMOTE, START, "start'", 0, SITE_READS, NULL) \
    MAKER(HASH_MAP, "HashMap", 0, 2, SITE_IMPORTED, "nothing", map_type) \
        MAP_METHODS(METHOD, FORWARD, HASH_MAP) \
    MAKER(CONCURRENT_MAP, "ConcurrentHashMap", 0, 2, SITE_IMPORTED, "nothing", map_type) \
        MAP_METHODS(METHOD, FORWARD, CONCURRENT_MAP) \
    MAKER(HASH_SET, "HashSet", 0, 2, SITE_IMPORTED, "nothing", set_type) \
        ITEM_METHODS(METHOD, FORWARD, HASH_SET) \
    MAKER(TREE_SET, "TreeSet", 0, 1, SITE_IMPORTED, "nothing", set_type) \
        ORDER_METHODS(METHOD, FORWARD, TREE_SET) \
    MAKER(ARRAY_LIST, "ArrayList", 0, 1, SITE_IMPORTED, "nothing", list_type) \
        LIST_METHODS(METHOD, FORWARD, ARRAY_LIST) \
    MAKER(LINKED_LIST, "LinkedList", 0, 1, SITE_IMPORTED, "nothing", list_type) \
        DEQUE_METHODS(METHOD, FORWARD, LINKED_LIST)
// clang-format on

#define SKIP_ROW(...)
