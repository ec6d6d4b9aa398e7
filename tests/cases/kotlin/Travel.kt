// The `travel` cases, as kotlinc compiles them. Each public function is one case.
@file:JvmName("Travel")

package travel

import dev.proxyc.Async
import dev.proxyc.Lazy
import dev.proxyc.MayBeProxy
import java.util.ArrayDeque
import java.util.function.Supplier
import probe.Item
import probe.ManualExecutor
import probe.Probe

interface Chooser {
  fun choose(left: Item, right: Item): Item
}

open class Left : Chooser {
  override fun choose(left: Item, right: Item) = left
}

class Right : Left() {
  override fun choose(left: Item, right: Item) = super.choose(right, left)
}

private object Labels {
  private class Label(wanted: Boolean, item: Item) {
    val text: String = if (wanted) item.name else "none"
  }

  fun unwanted(item: Item) = Label(false, item).text
}

object Relays {
  tailrec fun relay(depth: Int, item: Item, padding: Long = 0): Item =
    if (depth == 0) item else relay(depth - 1, item, padding)

  fun <T> identity(value: T) = value

  fun start(name: String): Item = Lazy.invoke(Probe.item(name))
}

fun parameters() {
  for (chooser in arrayOf<Chooser>(Left(), Right())) {
    val side = if (chooser is Right) "R" else "L"
    val left = Lazy.invoke(Probe.item(side + "L"))
    val chosen = Relays.identity(Relays.relay(3, chooser.choose(left, Relays.start(side + "R"))))
    Probe.pending(side + "L", side + "R")
    Probe.equal(side + side, chosen.name)
  }
  Probe.equal("none", Labels.unwanted(Lazy.invoke(Probe.item("label"))))
  Probe.pending("LR", "RL", "label")
}

private object Cells {
  private class Cell(val head: Item) {
    var tail: Cell? = null
  }

  @MayBeProxy private var cached: Item? = null

  private fun from(index: Int): Cell {
    Probe.mark("cell$index")
    val cell = Cell(Lazy.invoke(Probe.item("head$index")))
    if (index < 5) cell.tail = Lazy.invoke(from(index + 1))
    return cell
  }

  fun run() {
    cached = Lazy.invoke(Probe.item("static"))
    val list = from(0)
    Probe.pending("static", "head0", "cell1")
    Probe.equal("head2", list.tail!!.tail!!.head.name)
    Probe.pending("head0", "head1", "cell3")
    Probe.equal("static", cached?.name)
  }
}

fun fields() = Cells.run()

fun captures() {
  val forLambda: Item = Lazy.invoke(Probe.item("lambda"))
  val forObject: Item = Lazy.invoke(Probe.item("object"))
  val forThread = Lazy.invoke(Probe.item("thread"))
  val lambda = { forLambda.name }
  val anonymous =
    object : Supplier<String> {
      override fun get(): String = forObject.name
    }
  val thread = Thread { Probe.equal("thread", forThread.name) }
  Probe.pending("lambda", "object", "thread")
  Probe.equal("lambda object", lambda() + " " + anonymous.get())
  thread.start()
  thread.join()
}

fun listFanOut() {
  val executor = ManualExecutor()
  val mapped: List<Item> = listOf("r", "p").map { Async.invoke(executor, Probe.item(it)) }
  val added = mutableListOf<Item>()
  for (item in mapped) added += item
  added.add(Async.invoke(executor, Probe.item("q")))
  Probe.equal(3, added.size)
  Probe.pending("p", "q", "r")
  executor.runAll()
  Probe.equal("rpq", added.joinToString("") { it.name })
  Probe.equal("[p, q, r] [r, p]", "${added.sorted()} $mapped")
  Probe.equal(true, Item("p") in added)
}

fun arrayFanOut() {
  val items = Array<Item>(3) { Lazy.invoke(Probe.item("i$it")) }
  Probe.pending("i0", "i1", "i2")
  Probe.equal("i1", items[1].name)
  Probe.pending("i0", "i2")
  Probe.equal("[i2, i1, i0]", items.reversedArray().contentToString())
}

fun mapsAndQueues() {
  val byName = mutableMapOf<String, Item>()
  byName["k1"] = Lazy.invoke(Probe.item("v1"))
  byName["k2"] = Lazy.invoke(Probe.item("v2"))
  val queue = ArrayDeque<Item>()
  queue.add(Lazy.invoke(Probe.item("q1")))
  queue.add(Lazy.invoke(Probe.item("q2")))
  val first: Item = queue.poll()
  Probe.pending("v1", "v2", "q1", "q2")
  Probe.equal("v2 q1", "${byName["k2"]} $first")
  Probe.pending("v1", "q2")
  for ((key, value) in byName) Probe.equal(key[1], value.name[1])
  Probe.equal("{k1=v1, k2=v2}", byName.toString())
  Probe.equal(1, mutableSetOf(Item("twice"), Lazy.invoke(Probe.item("twice"))).size)
}

private fun count(name: String): Int = Probe.value(name, name.length)

private fun ratio(): Double = Probe.value("ratio", 0.25)

private fun fib(n: Int): Long {
  if (n < 15) return if (n < 2) n.toLong() else fib(n - 1) + fib(n - 2)
  val left: Long = Async.invoke(fib(n - 1))
  val right = fib(n - 2)
  return left + right
}

fun primitives() {
  var declared: Int = Lazy.invoke(count("unboxed!"))
  val inferred = Lazy.invoke(count("in a box"))
  val real: Double = Lazy.invoke(ratio())
  val flag: Boolean = Lazy.invoke(Probe.value("flag", true))
  Probe.pending("unboxed!", "in a box", "ratio", "flag")
  declared++
  Probe.pending("in a box", "ratio", "flag")
  Probe.equal(17.25, if (flag) declared + inferred + real else 0)
  Probe.equal(75025L, fib(25))
}

data class Order(val item: Item)

fun outsideCodeSeesResults() {
  val order = Order(Lazy.invoke(Probe.item("data")))
  val field = Order::class.java.getDeclaredField("item").apply { isAccessible = true }
  Probe.equal(Item::class.java, field.get(order).javaClass)
  Probe.equal(Order(Item("data")), order.copy())

  val start = Relays::class.java.getMethod("start", String::class.java)
  Probe.equal(Item::class.java, start.invoke(Relays, "reflected").javaClass)

  val stranger =
    java.lang.reflect.Proxy.newProxyInstance(
      Chooser::class.java.classLoader,
      arrayOf(Chooser::class.java),
    ) { _, _, operands ->
      operands[0] as Item
    } as Chooser
  Probe.equal("seen", stranger.choose(Lazy.invoke(Probe.item("seen")), Item("other")).name)
}

private inline fun timed(name: String, use: (Item) -> String): String {
  val item: Item = Lazy.invoke(Probe.item(name))
  Probe.pending(name)
  return use(item)
}

fun markerInInlineFunction() {
  Probe.equal("inlined", timed("inlined") { it.name })
}
