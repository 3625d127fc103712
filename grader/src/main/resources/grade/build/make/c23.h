/* C23's keywords, for a gcc older than 13. */
#if __GNUC__ < 13
#include <stdbool.h>
#define nullptr ((void *)0)
#define alignas _Alignas
#define alignof _Alignof
#define thread_local _Thread_local
#define static_assert _Static_assert
#define constexpr const
#define auto __auto_type
#define typeof_unqual(x) __typeof__(((void)0, *(__typeof__(x) *)0))
#endif
