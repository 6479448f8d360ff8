// Names from the C standard (ISO/IEC 9899, clause 7), POSIX and avr-libc, by the header that declares them.
const headers: Record<string, string> = {
  "assert.h": "assert static_assert",
  "ctype.h": `isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit
    toascii tolower toupper`,
  "errno.h": "errno EDOM ERANGE EINVAL ENOMEM EIO EBUSY EAGAIN EINTR ENOENT EPERM",
  "fcntl.h": "open creat fcntl O_RDONLY O_WRONLY O_RDWR O_CREAT",
  "float.h": "FLT_MAX FLT_MIN DBL_MAX DBL_MIN FLT_EPSILON DBL_EPSILON",
  "limits.h":
    "CHAR_BIT CHAR_MAX UCHAR_MAX SHRT_MAX USHRT_MAX INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN ULONG_MAX PATH_MAX",
  "locale.h": "setlocale localeconv",
  "math.h": `acos acosf acosh asin asinf asinh atan atan2 atan2f atanf atanh cbrt ceil ceilf copysign cos cosf cosh drem erf
    erfc exp exp10 exp2 expf expm1 fabs fabsf fdim finite floor floorf fma fmax fmaxf fmin fminf fmod fmodf frexp gamma
    hypot isfinite isinf isnan j0 j1 jn ldexp lgamma llrint llround log log10 log10f log1p log2 logb logf lrint lrintf
    lround modf nan nearbyint pow powf remainder rint round roundf scalb signbit signgam sin sincos sinf sinh sqrt sqrtf
    square tan tanf tanh tgamma trunc y0 y1 yn M_E M_PI NAN INFINITY HUGE_VAL`,
  "pthread.h": "pthread_t pthread_mutex_t pthread_cond_t pthread_create pthread_join pthread_mutex_lock",
  "setjmp.h": "jmp_buf setjmp longjmp",
  "signal.h": "sig_atomic_t sigset_t signal raise kill sigaction",
  "stdarg.h": "va_list va_start va_arg va_end va_copy",
  "stdbool.h": "bool true false",
  "stddef.h": "size_t ptrdiff_t wchar_t NULL offsetof",
  "stdint.h": `int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t intptr_t uintptr_t intmax_t uintmax_t
    int_fast8_t int_fast16_t int_fast32_t uint_fast8_t uint_fast16_t uint_fast32_t int_least8_t int_least16_t
    int_least32_t uint_least8_t uint_least16_t uint_least32_t INT8_MAX INT16_MAX INT32_MAX UINT8_MAX UINT16_MAX
    UINT32_MAX SIZE_MAX`,
  "stdio.h": `FILE fpos_t EOF BUFSIZ FILENAME_MAX stdin stdout stderr asprintf clearerr dprintf fclose fdopen feof ferror
    fflush fgetc fgetpos fgets fileno fopen fprintf fputc fputs fread freopen fscanf fseek fsetpos ftell fwrite getc
    getchar getdelim getline gets getw pclose perror popen printf putc putchar puts putw remove rename rewind scanf setbuf
    setvbuf snprintf sprintf sscanf tmpfile tmpnam ungetc vasprintf vfprintf vprintf vsnprintf vsprintf`,
  "stdlib.h": `div_t ldiv_t RAND_MAX EXIT_SUCCESS EXIT_FAILURE abort abs alloca atexit atof atoi atol atoll bsearch calloc
    div drand48 dtostrf ecvt exit fcvt free gcvt getenv initstate itoa labs ldiv llabs ltoa malloc mkstemp mktemp putenv
    qsort rand random realloc realpath setenv setstate srand srand48 srandom strtod strtof strtol strtoll strtoul
    strtoull system ultoa unsetenv utoa valloc`,
  "string.h": `bcmp bcopy bzero ffs index memccpy memchr memcmp memcpy memmem memmove memrchr memset rindex stpcpy
    strcasecmp strcasestr strcat strchr strcmp strcoll strcpy strcspn strdup strerror strlcat strlcpy strlen strlwr
    strncasecmp strncat strncmp strncpy strndup strnlen strpbrk strrchr strrev strsep strspn strstr strtok strtok_r strupr`,
  "sys/types.h": "ssize_t off_t pid_t mode_t uid_t gid_t uint ulong ushort u_char u_int u_long",
  "time.h": `time_t clock_t tm timespec asctime clock clock_gettime ctime daylight difftime gmtime localtime mktime
    nanosleep strftime strptime time timegm timezone tzname tzset`,
  "unistd.h": `access acct alarm brk chdir chown close crypt daemon dup dup2 encrypt environ execl execv execvp fork fsync
    getcwd getopt getpid getuid isatty link lseek nice optarg opterr optind optopt pause pipe read revoke rmdir sbrk sleep
    swab symlink sync syscall truncate unlink usleep write`,
  "avr/pgmspace.h": "PROGMEM PGM_P PSTR pgm_read_byte pgm_read_word",
  "avr/eeprom.h": "EEMEM",
  "avr/interrupt.h": "ISR sei cli",
  // Their headers are many, and only the names matter, since the linker finds them in the C library.
  "": `accept basename bind chmod connect dirname err error errx fnmatch fstat getopt_long gettimeofday glob ioctl listen
    mkdir mmap mount poll reboot recv regcomp regexec select send shutdown socket stat step advance syslog times umask
    uname wait warn warnx`,
};

/** Other standard headers that are sure to declare a header's names. */
const alsoFrom: Record<string, readonly string[]> = {
  "stddef.h": ["stdio.h", "stdlib.h", "string.h", "time.h"],
  "stdint.h": ["inttypes.h", "avr/io.h", "avr/pgmspace.h", "avr/eeprom.h", "avr/interrupt.h", "Arduino.h"],
};

const others = `complex.h dirent.h endian.h err.h error.h fenv.h getopt.h glob.h inttypes.h io.h iso646.h malloc.h memory.h
  poll.h regex.h sched.h search.h semaphore.h stdalign.h stdatomic.h strings.h syslog.h termios.h tgmath.h threads.h
  uchar.h wchar.h wctype.h alloca.h features.h link.h elf.h wait.h paths.h utime.h values.h sys/stat.h sys/time.h`;

const headerOf = new Map(
  Object.entries(headers).flatMap(([header, names]) => names.split(/\s+/).map((name) => [name, header] as const)),
);
const standardHeaders = new Set([...Object.keys(headers), ...others.split(/\s+/)]);

export const isStandardHeader = (spelling: string): boolean => standardHeaders.has(spelling);

export const isLibraryName = (name: string): boolean => headerOf.has(name);

/** The standard headers that declare a name, the usual one first, with their C++ spellings. */
export function libraryHeadersOf(name: string): string[] {
  const header = headerOf.get(name);
  if (!header) return [];
  const all = [header, ...(name === "ptrdiff_t" || name === "offsetof" ? [] : (alsoFrom[header] ?? []))];
  return [...all, ...all.map((spelling) => `c${spelling.slice(0, -2)}`)];
}

/** The commonest types of namespace `std` (ISO/IEC 14882), by their header. */
const cppHeaders: Record<string, string> = {
  ...Object.fromEntries(
    "array atomic bitset complex deque list mutex optional queue stack thread tuple unordered_map unordered_set vector"
      .split(" ")
      .map((name) => [name, name]),
  ),
  fstream: "fstream ifstream ofstream",
  functional: "function",
  iostream: "istream ostream",
  map: "map multimap",
  memory: "shared_ptr unique_ptr weak_ptr",
  set: "set multiset",
  sstream: "stringstream istringstream ostringstream",
  string: "string wstring",
  utility: "pair",
};

/** The header of a type in namespace `std`. */
export const cppHeaderOf = (name: string): string | undefined =>
  Object.keys(cppHeaders).find((header) => cppHeaders[header]!.split(" ").includes(name));
