"""Classes whose methods give back their argument, but may have to wait for a lock or a class.

Such a call may stand in a marker, since when it runs makes no difference to a serial program.
"""

from .holes import Filler
from .java_types import INT
from .scope import Scope
from .writer import Writer

# Locks that the whole program shares.
_VAULT = """\
public final class Vault {
public static final Object MONITOR = GUARDED_OBJECT;
public static final ReentrantLock LOCK = new ReentrantLock();
public static final List<Val> LIST =
Collections.synchronizedList(new ArrayList<>(Arrays.asList(new Val(1))));
static { Threads.watch(LOCK::isHeldByCurrentThread); }
public static boolean isHeld() {
return Thread.holdsLock(MONITOR) || Thread.holdsLock(LIST) || LOCK.isHeldByCurrentThread();
}
public static <T> T byMonitor(T value) { return under(MONITOR, value); }
public static <T> T byLock(T value) {
PAUSE LOCK.lock();
try { return value; } finally { LOCK.unlock(); }
}
public static <T> T byList(T value) { PAUSE return LIST.isEmpty() ? null : value; }
public static <T> T under(Object monitor, T value) {
PAUSE synchronized (monitor) { return value; }
}
public static void enter() { LOCK.lock(); }
public static void leave() { LOCK.unlock(); }
}"""
# Locks of one statement, which the code nested in it cannot name. So they need not be reentrant.
_SAFE = """\
public final class Safe {
public final Lock lock = new ReentrantLock();
public final ReadWriteLock readWrite = new ReentrantReadWriteLock();
public final StampedLock stamped = new StampedLock();
public final Map<Integer, Object> map = new java.util.concurrent.ConcurrentHashMap<>();
public final Map<Integer, Object> table = new Hashtable<>();
public final List<Object> vector = new Vector<>(Arrays.asList("one"));
public <T> T byMonitor(T value) { PAUSE return same(value); }
public synchronized <T> T same(T value) { return value; }
public synchronized void run(Runnable action) { action.run(); }
public <T> T byLock(T value) { return under(lock, value); }
public <T> T byWriting(T value) { return under(readWrite.writeLock(), value); }
public <T> T byStamp(T value) { PAUSE stamped.unlockWrite(stamped.writeLock()); return value; }
public <T> T byMap(T value) { PAUSE map.remove(17); return value; }
public <T> T byTable(T value) { PAUSE return table.containsKey(-1) ? null : value; }
public <T> T byVector(T value) { PAUSE return vector.isEmpty() ? null : value; }
private static <T> T under(Lock lock, T value) {
PAUSE lock.lock();
try { return value; } finally { lock.unlock(); }
}
}"""
# Its initialiser has no effect, so a deferred call may be the one that starts it.
_TABLE = """\
public final class Table {
static final Val FIRST = new Val(#n);
private static final Val OWN = #slow pass(FIRST.next(1)));
private static final List<Val> ROWS = Lookup.rows();
private static final int SUM;
static {
Val last = #mark Pure.either(#slow Lookup.inTable(OWN)), FIRST, 0));
PAUSE SUM = last.number + ROWS.get(#i).number;
}
public static <T> T pass(T value) { return FIRST.number < 0 ? null : value; }
public static int sum() { return SUM; }
}"""
_LOOKUP = """\
public final class Lookup {
public static <T> T inTable(T value) { return Table.FIRST == null ? null : value; }
public static <T> T inConfig(T value) { return Config.FIRST == null ? null : value; }
static List<Val> rows() {
List<Val> rows = new ArrayList<>();
for (int i = 0; i < 3; i++) rows.add(#slow inTable(new Val(i))));
PAUSE return rows;
}
}"""

CONFIG_MEMBERS = """\
public static final Val FIRST = new Val(0);
public static boolean hasBegun() { return FIRST != null; }
public static <T> T pass(T value) { return FIRST.number < 0 ? null : value; }"""
"""They come first in Config, so that the rest of its initialiser may use them."""


def blocking_sources(writer: Writer) -> dict[tuple[str, str], str]:
    """By package and class."""
    texts: dict[str, str] = {}
    if "locks" not in writer.banned:
        texts |= {"Vault": _VAULT, "Safe": _SAFE}
    if "initializes" not in writer.banned:
        texts |= {"Table": _TABLE, "Lookup": _LOOKUP}
    # A pause makes a deadlock likely, but shows proxyc a call that it cannot follow.
    pause = writer.random.choice(["", "Threads.pause();"])
    # Main's class is also the monitor of its synchronized methods.
    monitor = writer.random.choice(["new Object()", "Main.class"])
    filler = Filler(writer, INT, Scope(writer.design.classes[0], 0), 0)
    return {
        ("a", name): filler.fill(text.replace("PAUSE", pause).replace("GUARDED_OBJECT", monitor))
        for name, text in texts.items()
    }
