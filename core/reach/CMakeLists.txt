# Its code is all templates.
proxyc_layer(reach
  PUBLIC proxyc_base)
