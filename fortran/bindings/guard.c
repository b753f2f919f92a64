/* Want of memory and Ctrl-C, as Python exceptions.
 *
 * Fortran cannot recover when memory runs out for an automatic array, a temporary or an
 * assignment, and a pure routine cannot look for signals. So each extension is linked with its
 * malloc, calloc, realloc and free directed here, and with the edapac_allow_interrupt below in
 * place of the core's empty one. When an allocation fails, or a Python signal handler raises, the
 * call is abandoned: its blocks are freed, and control jumps back to its f2py wrapper.
 *
 * docs/platforms.md has the rules that the Fortran keeps to, and scripts/check_allocations.py
 * checks them.
 */
#include <Python.h>

#include "guard.h"

#ifdef __APPLE__
/* This linker has no --wrap, but it prefers an extension's own hidden malloc to the system's. */
#include <malloc/malloc.h>
#define OURS(name) __attribute__((visibility("hidden"))) name
#define system_malloc(size) malloc_zone_malloc(malloc_default_zone(), size)
#define system_calloc(count, size) malloc_zone_calloc(malloc_default_zone(), count, size)
#define system_realloc(block, size) malloc_zone_realloc(malloc_zone_from_ptr(block), block, size)
#define system_free(block) malloc_zone_free(malloc_zone_from_ptr(block), block)
#else
#define OURS(name) __wrap_##name
void *__real_malloc(size_t), *__real_calloc(size_t, size_t), *__real_realloc(void *, size_t);
void __real_free(void *);
#define system_malloc __real_malloc
#define system_calloc __real_calloc
#define system_realloc __real_realloc
#define system_free __real_free
#endif

/* The Fortran run-time library takes a few kilobytes for itself to format a record, and ends the
 * process if it cannot. A call goes on only while this much more could be had. */
enum { HEADROOM = 32768 };

enum { WORK_PER_CLOCK_READING = 1 << 17, LOOKS_PER_SECOND = 20 };

/* Each thread's guard. C's own thread-local storage ends the process if it finds no memory. */
static Py_tss_t current = Py_tss_NEEDS_INIT;

__attribute__((constructor)) static void create_key(void)
{
    PyThread_tss_create(&current);
}

/* Return to the wrapper. Unless an exception is set already, the cause is want of memory. */
static _Noreturn void abandon(struct guard *guard)
{
    guard_leave();
    while (guard->held > 0)
        system_free(guard->blocks[--guard->held]);
    PyGILState_STATE gil = PyGILState_Ensure();
    if (!PyErr_Occurred())
        PyErr_SetString(PyExc_MemoryError, "there is not enough memory for these data");
    PyGILState_Release(gil);
    RETURN_TO(guard->caller);
}

static void require_headroom(struct guard *guard)
{
    void *spare = system_malloc(HEADROOM);
    if (spare == NULL)
        abandon(guard);
    system_free(spare);
    guard->bytes = 0;
}

void guard_enter(struct guard *guard)
{
    guard->held = 0;
    guard->work = 0;
    guard->looked = 0;
    if (PyThread_tss_set(&current, guard) != 0)
        abandon(guard);
    require_headroom(guard);
}

void guard_leave(void)
{
    PyThread_tss_set(&current, NULL);
}

/* Note a new block, or abandon the call for want of it. */
static void *hold(void *block, size_t size)
{
    struct guard *guard = PyThread_tss_get(&current);
    if (guard == NULL || (block == NULL && size == 0))
        return block;
    if (block == NULL)
        abandon(guard);
    if (guard->held < MOST_BLOCKS)
        guard->blocks[guard->held++] = block;
    guard->bytes += size;
    if (guard->bytes > HEADROOM / 4)
        require_headroom(guard);
    return block;
}

/* Forget a block, so that it stays allocated even if the call is abandoned. */
void edapac_let_go(void *block)
{
    struct guard *guard = PyThread_tss_get(&current);
    for (int i = guard ? guard->held - 1 : -1; i >= 0; i--) {
        if (guard->blocks[i] == block) {
            guard->blocks[i] = guard->blocks[--guard->held];
            return;
        }
    }
}

void *OURS(malloc)(size_t size)
{
    return hold(system_malloc(size), size);
}

void *OURS(calloc)(size_t count, size_t size)
{
    return hold(system_calloc(count, size), count * size);
}

void *OURS(realloc)(void *block, size_t size)
{
    void *moved = block ? system_realloc(block, size) : system_malloc(size);
    if (moved != NULL || size == 0)
        edapac_let_go(block);
    return hold(moved, size);
}

void OURS(free)(void *block)
{
    if (block == NULL)
        return;
    edapac_let_go(block);
    system_free(block);
}

/* Run Python's signal handlers now and then. The GIL is taken only for that moment. */
void edapac_allow_interrupt(int work)
{
    struct guard *guard = PyThread_tss_get(&current);
    if (guard == NULL)
        return;
    guard->work += (unsigned)work; /* A count that overflowed is a large one. */
    if (guard->work < WORK_PER_CLOCK_READING)
        return;
    guard->work = 0;

    clock_t now = clock();
    if (guard->looked == 0)
        guard->looked = now;
    if (now - guard->looked < CLOCKS_PER_SEC / LOOKS_PER_SECOND)
        return;
    guard->looked = now;

    guard_leave(); /* A handler may itself call the extension. */
    PyGILState_STATE gil = PyGILState_Ensure();
    int raised = PyErr_CheckSignals();
    PyGILState_Release(gil);
    if (raised)
        abandon(guard);
    PyThread_tss_set(&current, guard);
}
