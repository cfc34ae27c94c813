package nook.library.web;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** Chooses the proxy for an address: by Java's own settings, or else by the environment's. */
final class Proxies {
  private static final Pattern WITH_PORT = Pattern.compile("(\\[.*]|[^:]*):(\\d+)");
  private static final Pattern NETWORK = Pattern.compile("(.+)/(\\d{1,3})");
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,3}\\.){3}\\d{1,3}|\\p{XDigit}*:[\\p{XDigit}:.]+");

  private final Map<String, String> environment;

  Proxies(Map<String, String> environment) {
    this.environment = environment;
  }

  /** The proxy to go through, or null to go directly. */
  @Nullable WebAddress choose(WebAddress address) {
    WebAddress ofJava = ofJava(address);
    if (ofJava != null || System.getProperty(address.scheme() + ".proxyHost") != null) {
      return ofJava;
    }
    String name = address.scheme() + "_proxy";
    String setting = setting(name);
    if (setting.isEmpty() || isExempt(address)) {
      return null;
    }
    try {
      return WebAddress.of(setting.contains("://") ? setting : "http://" + setting);
    } catch (NookError e) {
      throw new NookError(
              NookError.IO,
              "`" + name + "` is " + WebAddress.shown(setting) + ", which is not an HTTP proxy")
          .hint("Set it as in `http://proxy.example:3128`, or list the host in `no_proxy`.");
    }
  }

  private static @Nullable WebAddress ofJava(WebAddress address) {
    // Java's selector refuses a host with an underscore.
    URI origin = URI.create(address.origin().replaceAll("[_~]", "x"));
    for (Proxy proxy : ProxySelector.getDefault().select(origin)) {
      if (proxy.type() == Proxy.Type.HTTP && proxy.address() instanceof InetSocketAddress at) {
        return new WebAddress(false, null, at.getHostString(), at.getPort(), "/", null);
      }
    }
    return null;
  }

  /** As with curl, the name in small letters comes first. */
  private String setting(String name) {
    return environment
        .getOrDefault(name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""))
        .strip();
  }

  private boolean isExempt(WebAddress address) {
    return Arrays.stream(setting("no_proxy").toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
        .anyMatch(rule -> !rule.isEmpty() && covers(rule, address));
  }

  private static boolean covers(String rule, WebAddress address) {
    Matcher withPort = WITH_PORT.matcher(rule);
    if (withPort.matches()) {
      return withPort.group(2).equals(Integer.toString(address.port()))
          && covers(withPort.group(1), address);
    }
    String name = rule.replaceAll("^\\*?\\.|\\.$|[\\[\\]]", "");
    String host = address.host().replaceFirst("\\.$", "");
    if (rule.equals("*") || host.equals(name)) {
      return true;
    } else if (!NUMERIC.matcher(host).matches()) {
      return host.endsWith("." + name);
    }
    Matcher network = NETWORK.matcher(name);
    return network.matches() && isIn(host, network.group(1), Integer.parseInt(network.group(2)));
  }

  private static boolean isIn(String host, String network, int bits) {
    if (!NUMERIC.matcher(network).matches()) {
      return false;
    }
    try {
      byte[] one = InetAddress.getByName(host).getAddress();
      byte[] other = InetAddress.getByName(network).getAddress();
      int differing = new BigInteger(1, one).xor(new BigInteger(1, other)).bitLength();
      return one.length == other.length && differing <= one.length * Byte.SIZE - bits;
    } catch (UnknownHostException e) {
      return false;
    }
  }
}
