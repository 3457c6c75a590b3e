// kotlinc makes each `val` a final field and each `var` a plain one, so on the JVM only a `val`
// is safe to publish through a race. ValAndVar.java checks that.
//
//   kotlinc samples/kotlin/Points.kt -include-runtime -d points.jar
//   freezevm run points.jar

class FixedPoint(val x: Int, val y: Int)

class MovablePoint(var x: Int, var y: Int) {
    fun moveBy(step: FixedPoint) {
        x += step.x
        y += step.y
    }
}

fun main() {
    val walker = MovablePoint(0, 0)
    for (length in 1..4) {
        walker.moveBy(FixedPoint(length, 2 * length))
        println("step $length ends at (${walker.x}, ${walker.y})")
    }
}
