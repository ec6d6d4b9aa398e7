import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.stub.AbstractBlockingStub;
import io.grpc.stub.ClientCalls;
import java.util.List;

class Stubs {
  /** In the shape that protoc gives a blocking stub. */
  static final class UsersStub extends AbstractBlockingStub<UsersStub> {
    static MethodDescriptor<String, String> method;

    UsersStub(Channel channel, CallOptions options) {
      super(channel, options);
    }

    @Override
    protected UsersStub build(Channel channel, CallOptions options) {
      return new UsersStub(channel, options);
    }

    String getUser(String request) {
      return ClientCalls.blockingUnaryCall(getChannel(), method, getCallOptions(), request);
    }

    String createUser(String request) {
      return ClientCalls.blockingUnaryCall(getChannel(), method, getCallOptions(), request);
    }
  }

  List<String> read(UsersStub stub, List<String> requests) {
    return requests.stream().map(stub::getUser).toList(); // suggest: invoke
  }

  List<String> create(UsersStub stub, List<String> requests) {
    return requests.stream().map(stub::createUser).toList();
  }
}
