package shop;

import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;

/** Prints "tea 0101" if both classes are synchronized, and "null 1100" if neither is. */
public class Main {
  public static void main(String[] args) throws Exception {
    Shelf shelf = new Shelf(1);
    FutureTask<String> taken = ahead(shelf::take);
    shelf.put("tea");

    Till till = new Till();
    StringBuffer sales = new StringBuffer();
    FutureTask<?> second = ahead(Executors.callable(() -> till.serve(1, () -> sales.append(1))));
    till.serve(0, () -> sales.append(0));
    second.get();
    System.out.println(taken.get() + " " + sales);
  }

  /** Lets another thread go as far as it can. */
  public static <T> FutureTask<T> ahead(Callable<T> call) {
    FutureTask<T> task = new FutureTask<>(call);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    while (!task.isDone() && thread.getState() != Thread.State.WAITING) {
      Thread.yield();
    }
    return task;
  }
}
