"""What is quoted: dialogue between dashes, and words between quotation marks."""
