// What a standard header takes from a source that comes to include it. It errs toward too much: `*` is any letters.
import { libraryHeadersOf } from "./c-library.js";
import { remember } from "./cache.js";

/** Beyond the common names in c-library.ts: those of ISO/IEC 9899 and POSIX, and the ones that glibc shows by default. */
const furtherNames: Record<string, string> = {
  "complex.h": "I complex imaginary CMPLX* c(abs|arg|exp|imag|log|onj|pow|proj|real|sqrt|a?(cos|sin|tan)h?)[fl]?",
  "dirent.h": "DIR DT_* MAXNAMLEN dirent dirfd (open|read|close|rewind|seek|tell|scan)dir alphasort d_fileno",
  "endian.h": "(BIG|LITTLE|PDP)_ENDIAN BYTE_ORDER hto[bl]e(16|32|64) [bl]e(16|32|64)toh",
  "err.h": "v?(err|warn)x?",
  "errno.h": `E(2BIG|ACCES|ADDR*|ALREADY|BAD*|CANCELED|CHILD|COMM|CONN*|DEADLK|EXIST|FAULT|FBIG|HOST*|ILSEQ|INPROGRESS)
    E(IS*|LOOP|MFILE|MLINK|MSGSIZE|NAMETOOLONG|NET*|NFILE|NO*|NXIO|OPNOTSUPP|OVERFLOW|PIPE|PROTO*|REMOTE|RESTART|ROFS)
    E(SHUTDOWN|SPIPE|SRCH|STALE|TIME|TIMEDOUT|USERS|WOULDBLOCK|XDEV)`,
  "error.h": "error error_*",
  "fcntl.h": "AT_* F_* O_* S_I* FD_CLOEXEC LOCK_(EX|NB|SH|UN) [RWX]_OK SEEK_(SET|CUR|END) flock lockf openat stat",
  "fenv.h": "FE_* fenv_t fe(get|set|clear|raise|test|hold|update)*",
  "float.h": "(FLT|L?DBL)_* DECIMAL_DIG",
  "getopt.h": "getopt* option opt(arg|err|ind|opt) (no|required|optional)_argument",
  "glob.h": "GLOB_* glob glob_t globfree",
  "inttypes.h": "(PRI|SCN)[diouxX]* imax(abs|div) strto[iu]max",
  "iso646.h": "(and|or|not|xor)(_eq)? bit(and|or) compl",
  "limits.h": "(S?CHAR|SHRT|U?LLONG|SSIZE|LINE|NAME|HOST_NAME|MB_LEN|NGROUPS)_(MAX|MIN) MAX_(CANON|INPUT) PIPE_BUF",
  "locale.h": "LC_* lconv locale_t (dup|free|new|use)locale",
  "malloc.h": "([cmv]|re)alloc free mallinfo mallopt memalign malloc_*",
  "math.h": `FP_* HUGE_VAL* M_(1_PI|2_PI|2_SQRTPI|LN2|LN10|LOG2E|LOG10E|PI_2|PI_4|SQRT1_2|SQRT2) fpclassify ilogb
    is(greater*|less*|normal|unordered) next(after|toward) remquo scalbl?n significand (float|double)_t`,
  "poll.h": "POLL* poll pollfd nfds_t",
  "pthread.h": "PTHREAD_* pthread_*",
  "regex.h": "REG_* RE_* re_* reg(comp|exec|error|free|ex_t|match_t|off_t)",
  "sched.h": "SCHED_* sched_*",
  "search.h": "ACTION ENTER ENTRY FIND VISIT entry leaf (pre|post|end)order insque remque [hlt](search|find) twalk",
  "semaphore.h": "SEM_* sem_*",
  "setjmp.h": "sig(jmp_buf|longjmp|setjmp)",
  "signal.h": `SIG(ABRT|ALRM|BUS|CHLD|CONT|FPE|HUP|ILL|INT|IO|KILL|PIPE|POLL|PROF|PWR|QUIT|SEGV|STOP|SYS|TERM|TRAP|USR*)
    SIG_* SA_* SI_* NSIG POLL_* sa_(handler|sigaction) si_* stack_t killpg psignal siginfo_t
    sig(*set|*mask|*stack|context|event|interrupt|ismember|pending|queue|suspend|val|wait*)`,
  "stdalign.h": "alignas alignof",
  "stdatomic.h": "ATOMIC_* atomic_* memory_order* kill_dependency",
  "stdint.h": "U?INT(8|16|32|64|MAX|PTR|_FAST*|_LEAST*)_(C|MAX|MIN) u?int_(fast|least)64_t (PTRDIFF|WCHAR)_(MAX|MIN)",
  "stdio.h": `SEEK_(SET|CUR|END) (FOPEN|TMP)_MAX ctermid fmemopen fseeko ftello open_memstream setbuffer setlinebuf
    tempnam v[fs]?scanf ssize_t off_t va_list`,
  "stdlib.h": `MB_CUR_MAX W(EXIT*|IF*|NOHANG|STOP*|TERMSIG|UNTRACED) aligned_alloc arc4random* [a-z]rand48 clearenv lldiv
    getloadavg mblen mbstowcs mbtowc mkdtemp on_exit posix_memalign quick_exit random_data reallocarray strtold wcstombs`,
  "string.h": "explicit_bzero stpncpy strsignal strxfrm",
  "strings.h": "bcmp bcopy bzero ffs r?index strn?casecmp",
  "sys/stat.h": "S_I* st_[acm]time [fl]?stat f?chmod mk(dir|fifo|nod) umask (dev|ino|mode|off)_t timespec",
  "sys/time.h": "ITIMER_* [gs]et(timeofday|itimer) i?timer?val timer(add|sub|clear|cmp|isset) timezone utimes",
  "sys/types.h": "FD_(CLR|ISSET|SET|SETSIZE|ZERO) fd_set p?select timeval timespec u_short (time|clock|timer|id|key)_t",
  "syslog.h": "LOG_* (open|close|v?sys)log setlogmask",
  "termios.h": `B[0-9]+ CS[5-8] C(LOCAL|READ|RTSCTS|SIZE|STOPB|TRL) ECHO* I(CANON|CRNL|EXTEN|GN*|NLCR|NPCK|SIG|STRIP|X*)
    (BS|CR|FF|NL|TAB|VT)[0-3] NCCS O(NLCR|POST) PAR(ENB|MRK|ODD) TC[A-Z]+ V(EOF|EOL|ERASE|INTR|KILL|MIN|START|STOP|TIME)
    cf[gs]et* cfmakeraw speed_t tc(drain|flow|flush|[gs]etattr) termios`,
  "threads.h": "(cnd|mtx|thrd|tss)_* call_once once_flag thread_local",
  "time.h": "CLOCKS_PER_SEC CLOCK_(REALTIME|MONOTONIC)* clock_[gs]et* timer_(create|delete|[gs]ettime|t) *time_r",
  "unistd.h": `STD(IN|OUT|ERR)_FILENO [FRWX]_OK SEEK_(SET|CUR|END) chroot exec[lv]* fchdir fchown fdatasync ftruncate
    [gs]et(e?[gu]id|groups|hostid|hostname|login|pagesize|pass|pgid|pgrp|ppid|sid|wd) pathconf pread profil pwrite
    readlink sysconf ttyname ualarm vfork (ssize|off|pid|[gu]id|intptr|socklen)_t`,
  "utime.h": "utime utimbuf",
  "wchar.h": "WEOF wint_t mbstate_t wcs* wmem* mbr* [fsv]*w(printf|scanf) f?(get|put)w(c|s|char)",
  "wctype.h": "WEOF wint_t wctype* isw* tow(lower|upper)",
};

/** The others that a header may include. */
const brings: Record<string, string> = {
  "dirent.h": "limits.h",
  "inttypes.h": "stdint.h",
  "memory.h": "string.h",
  "pthread.h": "sched.h time.h",
  "stdlib.h": "sys/types.h endian.h",
  "sys/time.h": "sys/types.h",
  "sys/types.h": "endian.h",
  "tgmath.h": "math.h complex.h",
  "threads.h": "time.h",
  "values.h": "limits.h float.h",
};

const oddMacros = /^(errno|complex|imaginary|sa_\w+|si_\w+|st_\wtime|and|or|not|xor|compl)$/;

/** Whether a name of the library is a macro, which takes it from members and locals too. */
export const isLibraryMacro = (name: string): boolean => /^[A-Z][A-Z\d_]*$/.test(name) || oddMacros.test(name);

const patterns = new Map<string, RegExp>();

function patternOf(header: string): RegExp {
  return remember(patterns, header, () => {
    const words = (furtherNames[header] ?? "").split(/\s+/).join("|");
    return new RegExp(`^(${words.replace(/(?<!\])\*/g, "\\w*")})$`);
  });
}

/** `<cmath>` as `<math.h>`. */
export const inCSpelling = (header: string): string =>
  /^c\w+$/.test(header) && `${header.slice(1)}.h` in furtherNames ? `${header.slice(1)}.h` : header;

/** Whether a header outside the tree may declare or define a name. */
export function claims(spelling: string, name: string): boolean {
  const header = inCSpelling(spelling);
  // Most functions of <math.h> have twins for float and long double.
  const stem = header === "math.h" ? name.replace(/[fl]$/, "") : name;
  return (
    [name, stem].some((one) => libraryHeadersOf(one).some((home) => home === spelling || home === header)) ||
    (header in furtherNames && patternOf(header).test(name)) ||
    (brings[header]?.split(" ").some((other) => claims(other, name)) ?? false)
  );
}

/** The names of namespace `std` (ISO/IEC 14882) that a program is most likely to have for its own globals. */
const stdNames = `advance align any apply arg array begin bind bitset byte clamp complex copy count data dec deque distance
  empty end ends equal exception exchange fill find fixed flush format forward function future gcd generate get greater
  hash hex identity ignore includes internal invoke lcm left less list locale lock map max merge messages min minus
  move mutex negate next norm oct optional pair partition plus prev promise queue range rank ratio real ref remove
  replace reverse right rotate sample search set shuffle size sort span stack string swap terminate thread tie
  transform tuple unique variant vector visit ws`;

let inStd: ReadonlySet<string> | undefined;

export const isStdName = (name: string): boolean => (inStd ??= new Set(stdNames.split(/\s+/))).has(name);
