import static org.mockito.Mockito.*;

import java.util.concurrent.FutureTask;
import shop.Main;
import shop.Shelf;

class Mocking {
  public static void main(String[] args) throws Exception {
    Shelf early = new Shelf(1);

    Shelf mock = mock(Shelf.class);
    when(mock.take()).thenReturn("stub");
    mock.put("a");
    mock.put("b");
    verify(mock, times(2)).put(anyString());
    System.out.println("mock " + mock.take() + " " + mock.size());

    Shelf original = new Shelf(1);
    Shelf spy = spy(original);
    System.out.println("spy " + handOver(spy));
    verify(spy).put("tea");
    doReturn(7).when(spy).size();
    System.out.println("stubbed " + spy.size());
    System.out.println("its original " + handOver(original));

    var constructed = withSettings().useConstructor(1).defaultAnswer(CALLS_REAL_METHODS);
    System.out.println("constructed " + handOver(mock(Shelf.class, constructed)));

    System.out.println("real " + handOver(early));
    System.out.println("late spy " + handOver(spy(early)));
  }

  private static String handOver(Shelf shelf) throws Exception {
    try {
      FutureTask<String> taken = Main.ahead(shelf::take);
      shelf.put("tea");
      return taken.get();
    } catch (IllegalStateException e) {
      return e.getMessage().contains("spy on an object before any call") ? "refuses" : e.toString();
    }
  }
}
