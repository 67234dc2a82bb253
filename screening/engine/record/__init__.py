"""The record that an output keeps of its inputs: its entries, their text, and what a later step takes from them."""
