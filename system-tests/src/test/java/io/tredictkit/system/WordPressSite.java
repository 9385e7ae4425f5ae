package io.tredictkit.system;

import io.tredictkit.mock.junit.MockPartner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** The throwaway WordPress, with what its operator could do on the server. */
final class WordPressSite extends ExampleSite {
  private final MockPartner partner;
  private final Path www;

  WordPressSite(MockPartner partner) throws Exception {
    super("wordpress", partner);
    this.partner = partner;
    www = Path.of(printedAfter("WordPress is in "));
    // So that a notice or a deprecation in the plugin reaches the log.
    configure("define('WP_DEBUG', true); define('WP_DEBUG_DISPLAY', false);");
  }

  String adminPassword() {
    return printedAfter("with the password ");
  }

  /** A new member who has come back from the form with this athlete. */
  SiteCustomer connect(String name, String athlete) throws IOException, InterruptedException {
    var member = new SiteCustomer(this, name);
    member.open(partner.link(member.form(), athlete));
    return member;
  }

  /** Runs PHP inside WordPress, as WP-CLI would. {@code $id('ann')} is that member's id. */
  String php(String code) throws Exception {
    String load =
        """
        $_SERVER['HTTP_HOST'] = '127.0.0.1';
        require "$argv[1]/wp-load.php";
        require_once ABSPATH . 'wp-admin/includes/admin.php';
        $id = fn($login) => username_exists($login);
        """;
    return run("php", "-r", load + code, www.toString());
  }

  String sql(String statements) throws Exception {
    String socket = "--socket=" + www.resolveSibling("db.sock");
    return run("mariadb", "--no-defaults", socket, "-uroot", "-N", "wordpress", "-e", statements);
  }

  void addPlugin(String code) throws IOException {
    write(www.resolve("wp-content/mu-plugins/" + UUID.randomUUID() + ".php"), "<?php\n" + code);
  }

  /** Adds to wp-config.php, which a running PHP has cached. */
  void configure(String code) throws Exception {
    Path file = www.resolve("wp-config.php");
    write(file, Files.readString(file).replace("$table_prefix", code + "$table_prefix"));
    killAndRestart();
  }

  /** From now on neither the cron job nor a visit starts the worker behind the test's back. */
  void stopCron() throws Exception {
    configure("define('DISABLE_WP_CRON', true);");
    ProcessHandle job =
        ProcessHandle.of(script.pid())
            .orElseThrow()
            .children()
            .filter(child -> child.info().commandLine().orElse("").contains("cron.php"))
            .findFirst()
            .orElseThrow();
    run("kill", "-STOP", Long.toString(job.pid()));
  }

  /** In one step, since a request of WP-Cron may read the file at any time. */
  private void write(Path file, String text) throws IOException {
    Files.move(Files.writeString(www.resolve("draft"), text), file, StandardCopyOption.ATOMIC_MOVE);
  }
}
