"""The tabs under the trees."""
