/* 6.2 of the outline: a slave. It runs each call that it is sent on a machine of its own, and
 * shares its time among them. It borrows the post, and keeps no memory. */
#pragma once

#include "explore/running/ranks/post.h"

/* Until the post is closed. False if the master's program is not the same here. The thread needs a
 * stack that fits the limits on depth. */
bool serve_master(Post *post);
