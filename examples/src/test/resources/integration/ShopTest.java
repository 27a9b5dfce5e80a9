package shop;

import org.junit.jupiter.api.Test;

class ShopTest {
  @Test
  void runs() throws Exception {
    Main.main(new String[0]);
  }
}
