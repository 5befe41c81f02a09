#include "explore/running/ranks/post.h"

void post_init(Post *post, size_t ranks) {
    *post =
        (Post){ranks, .in.lock = PTHREAD_MUTEX_INITIALIZER, .out.lock = PTHREAD_MUTEX_INITIALIZER};
}

void post_close(Post *post) {
    budget_stop(&post->open, STOP_EARLY);
    pthread_mutex_lock(&post->in.lock);
    if (post->in.bell)
        bell_ring(post->in.bell);
    pthread_mutex_unlock(&post->in.lock);
}

void post_free(Post *post) {
    messages_free(&post->in.messages);
    messages_free(&post->out.messages);
    pthread_mutex_destroy(&post->in.lock);
    pthread_mutex_destroy(&post->out.lock);
}

void mailbag_put(Mailbag *bag, Message message) {
    pthread_mutex_lock(&bag->lock);
    VEC_PUSH(&bag->messages, message);
    if (bag->bell)
        bell_ring(bag->bell);
    pthread_mutex_unlock(&bag->lock);
}

Messages mailbag_take(Mailbag *bag) {
    pthread_mutex_lock(&bag->lock);
    Messages messages = bag->messages;
    bag->messages = (Messages){0};
    pthread_mutex_unlock(&bag->lock);
    return messages;
}

void mailbag_set_bell(Mailbag *bag, Bell *bell) {
    pthread_mutex_lock(&bag->lock);
    bag->bell = bell;
    pthread_mutex_unlock(&bag->lock);
}

void messages_free(Messages *messages) {
    for (size_t i = 0; i < messages->count; i++)
        VEC_FREE(&messages->items[i].wire);
    VEC_FREE(messages);
}

void post_send(Post *post, size_t rank, Packer *packer) {
    mailbag_put(&post->out, (Message){rank, packer->wire});
    packer->wire = (Wire){0};
    packer_free(packer);
}
