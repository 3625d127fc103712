/* C23's keywords, for a gcc older than 13. It includes nothing, since xv6 compiles some files with -nostdinc. */
#if __GNUC__ < 13 && !defined __ASSEMBLER__
#define bool _Bool
#define true 1
#define false 0
#define nullptr ((void *)0)
#define alignas _Alignas
#define alignof _Alignof
#define thread_local _Thread_local
#define static_assert _Static_assert
#define constexpr const
#define auto __auto_type
#define typeof_unqual(x) __typeof__(((void)0, *(__typeof__(x) *)0))
#endif
