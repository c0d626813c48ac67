/* GLib builds its locks on futexes and is not instrumented, so ThreadSanitizer sees none of the
 * order they give. The linker sends our calls through these wrappers (--wrap), which declare it. */

#include <glib.h>

/* From <sanitizer/tsan_interface.h>, which not every compiler installs. */
void __tsan_acquire(void *address);
void __tsan_release(void *address);

#define DECLARE_WRAPPED(name) __typeof__(name) __real_##name, __wrap_##name

DECLARE_WRAPPED(g_mutex_lock);
DECLARE_WRAPPED(g_mutex_trylock);
DECLARE_WRAPPED(g_mutex_unlock);
DECLARE_WRAPPED(g_cond_wait);
DECLARE_WRAPPED(g_cond_wait_until);
DECLARE_WRAPPED(g_once_init_enter);
DECLARE_WRAPPED(g_once_init_leave);
DECLARE_WRAPPED(g_once_impl);
DECLARE_WRAPPED(g_atomic_rc_box_release_full);

void
__wrap_g_mutex_lock(GMutex *mutex)
{
  __real_g_mutex_lock(mutex);
  __tsan_acquire(mutex);
}

gboolean
__wrap_g_mutex_trylock(GMutex *mutex)
{
  gboolean locked = __real_g_mutex_trylock(mutex);
  if (locked)
    __tsan_acquire(mutex);
  return locked;
}

void
__wrap_g_mutex_unlock(GMutex *mutex)
{
  __tsan_release(mutex);
  __real_g_mutex_unlock(mutex);
}

void
__wrap_g_cond_wait(GCond *cond, GMutex *mutex)
{
  __tsan_release(mutex);
  __real_g_cond_wait(cond, mutex);
  __tsan_acquire(mutex);
}

gboolean
__wrap_g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end_time)
{
  __tsan_release(mutex);
  gboolean signalled = __real_g_cond_wait_until(cond, mutex, end_time);
  __tsan_acquire(mutex);
  return signalled;
}

/* The fast paths of both kinds of once are atomic loads in our own code, which acquire. */
gboolean
__wrap_g_once_init_enter(volatile void *location)
{
  gboolean first = __real_g_once_init_enter(location);
  __tsan_acquire((void *)location);
  return first;
}

void
__wrap_g_once_init_leave(volatile void *location, gsize result)
{
  __tsan_release((void *)location);
  __real_g_once_init_leave(location, result);
}

typedef struct {
  GOnce *once;
  GThreadFunc func;
  gpointer argument;
} OnceCall;

static gpointer
call_and_release(gpointer data)
{
  const OnceCall *call = data;
  gpointer result = call->func(call->argument);
  __tsan_release((void *)&call->once->status);
  return result;
}

gpointer
__wrap_g_once_impl(GOnce *once, GThreadFunc func, gpointer argument)
{
  OnceCall call = {once, func, argument};
  gpointer result = __real_g_once_impl(once, call_and_release, &call);
  __tsan_acquire((void *)&once->status);
  return result;
}

static _Thread_local GDestroyNotify pending_clear;

static void
acquire_and_clear(gpointer box)
{
  __tsan_acquire(box);
  if (pending_clear)
    pending_clear(box);
}

/* Whoever drops the last reference comes after all who dropped theirs. */
void
__wrap_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear)
{
  __tsan_release(box);
  pending_clear = clear;
  __real_g_atomic_rc_box_release_full(box, acquire_and_clear);
}
