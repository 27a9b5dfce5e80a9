// The page calls the hooks of the monitor that Synth really generates for its Printer.
abstract class WovenPrinter {
  Printer_SynthMonitor monitor;
  int printed;
  abstract String next();
  abstract void print(String page);
// The page's block goes here.
}
