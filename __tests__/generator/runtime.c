/* All that a generated program needs of a C library, on x86-64 Linux. It links far sooner than the real one. */
typedef void (*hook)(void);
extern hook __init_array_start[], __init_array_end[], __fini_array_start[], __fini_array_end[];
int main(void);

static char output[1 << 16];
static long length;

static void put(char c) {
  if (length < (long)sizeof output) output[length++] = c;
}

static void put_number(long n) {
  if (n < 0) put('-'), n = -n;
  if (n > 9) put_number(n / 10);
  put('0' + n % 10);
}

/* Knows only %d. */
int printf(const char *format, ...) {
  __builtin_va_list arguments;
  __builtin_va_start(arguments, format);
  for (; *format; format++) {
    if (*format == '%') put_number(__builtin_va_arg(arguments, int)), format++;
    else put(*format);
  }
  __builtin_va_end(arguments);
  return 0;
}

static void system_call(long number, long a, long b, long c) {
  __asm__ volatile("syscall" : "+a"(number) : "D"(a), "S"(b), "d"(c) : "rcx", "r11", "memory");
}

__attribute__((force_align_arg_pointer)) void _start(void) {
  enum { WRITE = 1, EXIT = 60 };
  for (hook *each = __init_array_start; each < __init_array_end; each++) (*each)();
  int status = main();
  for (hook *each = __fini_array_end; each > __fini_array_start;) (*--each)();
  system_call(WRITE, 1, (long)output, length);
  system_call(EXIT, status, 0, 0);
}
