#pragma once

#include "picture/colour_key.h"

#include <QWidget>

namespace clusterflip {

/// The colour key under a lattice.
class KeyStrip : public QWidget {
public:
    explicit KeyStrip(const QString& name);

    void setKey(ColourKey key);
    [[nodiscard]] const ColourKey& key() const { return key_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    ColourKey key_;
};

} // namespace clusterflip
