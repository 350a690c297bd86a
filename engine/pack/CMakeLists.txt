weft_layer(pack . USES graph io LIBRARIES fmt::fmt)
