proxyc_layer(base
  SOURCES parallel.cpp printable.cpp
  PUBLIC Boost::headers fmt::fmt
  PRIVATE proxyc::onetbb)
