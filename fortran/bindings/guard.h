/* The guard around each call from Python to Fortran. guard.c says what it does. */
#ifndef EDAPAC_GUARD_H
#define EDAPAC_GUARD_H

#include <setjmp.h>
#include <stddef.h>
#include <time.h>

#ifdef _WIN32
typedef jmp_buf guard_place;
#define MARK_PLACE(place) setjmp(place)
#define RETURN_TO(place) longjmp(place, 1)
#else /* These leave the signal mask alone, which saves a system call on macOS. */
typedef sigjmp_buf guard_place;
#define MARK_PLACE(place) sigsetjmp(place, 0)
#define RETURN_TO(place) siglongjmp(place, 1)
#endif

/* A call that holds more blocks than this at once would leak the rest if it were abandoned. */
enum { MOST_BLOCKS = 256 };

struct guard {
    guard_place caller;
    void *blocks[MOST_BLOCKS]; /* what this call has allocated and not yet freed */
    int held;
    size_t bytes;  /* allocated since the headroom was last checked */
    long long work; /* done since the clock was last read */
    clock_t looked; /* when signals were last looked for, or 0 */
};

void guard_enter(struct guard *guard);
void guard_leave(void);

/* Make a call. If it is abandoned, a Python exception is set, which f2py's wrapper then raises. */
#define GUARDED(call)                          \
    do {                                       \
        struct guard guard;                    \
        if (MARK_PLACE(guard.caller) == 0) {   \
            guard_enter(&guard);               \
            call;                              \
        }                                      \
        guard_leave();                         \
    } while (0)

#endif
