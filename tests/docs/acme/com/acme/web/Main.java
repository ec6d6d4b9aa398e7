package com.acme.web;

import com.acme.Account;
import com.acme.Cache;
import com.acme.Index;
import com.acme.Log;
import com.acme.Note;
import com.acme.Remote;
import com.acme.lib.Crate;

/** The program that the examples in the docs are about. Its argument picks a part. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    try {
      switch (args[0]) {
        case "fetch" -> fetch(Main::price);
        case "index" -> index();
        case "form" -> form();
        case "log" -> Log.write("password " + new Account().password);
        default -> Main.class.getEnclosingClass().getName();
      }
    } catch (SecurityException | NullPointerException stopped) {
      System.out.println(stopped.getMessage().replaceAll(" (has reached|from) .*", " stopped"));
    }
  }

  private static String price(String item) {
    System.out.println("fetched");
    return "3.20";
  }

  @Note
  private static void fetch(Remote remote) {
    Crate<String> crate = new Crate<>();
    crate.pack(remote.fetchPrice("tea"));
    System.out.println("packed");
    Cache.put("tea", crate.unpack());
  }

  private static void index() {
    new Index();
    System.out.println("started");
  }

  private static void form() {
    String name = Form.field("b");
    Page.html(Form.isWord(name) ? name : Page.escape(name));
    Page.html(name);
  }
}
