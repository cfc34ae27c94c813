package nook.kernel.comm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nook.kernel.wire.BadMessage;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Contents.Verbatim;
import nook.kernel.wire.Fields;
import nook.kernel.wire.Message;
import nook.kernel.wire.Messages;
import nook.kernel.wire.Payload;
import org.junit.jupiter.api.Test;

class CommsTest {
  private final List<String> events = new ArrayList<>();
  private final List<Payload> sent = new ArrayList<>();
  private final Comms comms =
      new Comms(
          (type, payload) -> {
            sent.add(payload);
            events.add(type + " " + Contents.text(payload.content()).replace('"', '\''));
          });

  private final Comm.Listener listener =
      new Comm.Listener() {
        @Override
        public void received(Fields data, Message message) {
          events.add("got " + data.text("say") + " and " + message.buffers().size());
        }

        @Override
        public void closed() {
          events.add("closed");
        }
      };

  @Test
  void frontEndOpensUsesAndClosesOne() {
    comms.register("echo", (comm, data, message) -> listener);
    comms.onOpen(Messages.of("comm_open", "{'comm_id':'c','target_name':'echo'}"));
    Message hello = Messages.of("comm_msg", "{'comm_id':'c','data':{'say':'hi'}}", new byte[1]);
    assertThatThrownBy(() -> comms.onMessage(Messages.of("comm_msg", "{'comm_id':'c','data':1}")))
        .isInstanceOf(BadMessage.class);
    assertThatThrownBy(() -> comms.onOpen(Messages.of("comm_open", "{'comm_id':'c'}")))
        .hasMessageContaining("already open");
    comms.onMessage(hello);
    assertThat(info("{}")).isEqualTo("{'status':'ok','comms':{'c':{'target_name':'echo'}}}");
    assertThat(info("{'target_name':'other'}")).isEqualTo("{'status':'ok','comms':{}}");
    comms.onClose(Messages.of("comm_close", "{'comm_id':'c'}"));
    comms.onClose(Messages.of("comm_close", "{'comm_id':'c'}"));
    comms.onMessage(hello);
    assertThat(events).containsExactly("got hi and 1", "closed");
  }

  @Test
  void targetThatRefusesHasItsCommClosed() {
    comms.register(
        "strict",
        (comm, data, message) -> {
          throw new BadMessage("no");
        });
    Message open = Messages.of("comm_open", "{'comm_id':'c','target_name':'strict'}");
    assertThatThrownBy(() -> comms.onOpen(open)).hasMessage("no");
    assertThat(events).containsExactly("comm_close {'comm_id':'c','data':{}}");
    assertThat(info("{}")).isEqualTo("{'status':'ok','comms':{}}");
  }

  @Test
  void kernelOpensOneWithMetadataAndBuffers() {
    Payload first = new Payload(Map.of(), Map.of("version", "2.1.0"), List.of(new byte[2]));
    Comm comm = comms.open("model", first, listener);
    comm.send(new Verbatim("{\"value\":null}"));
    comm.close();
    comm.close();
    comm.send(Map.of());
    String id = " {'comm_id':'" + comm.id() + "',";
    assertThat(events)
        .containsExactly(
            "comm_open" + id + "'target_name':'model','data':{}}",
            "comm_msg" + id + "'data':{'value':null}}",
            "closed",
            "comm_close" + id + "'data':{}}");
    assertThat(sent.get(0).metadata()).isEqualTo(first.metadata());
    assertThat(sent.get(0).buffers()).isEqualTo(first.buffers());
  }

  private String info(String content) {
    return Contents.text(comms.info(Messages.of("comm_info_request", content))).replace('"', '\'');
  }
}
